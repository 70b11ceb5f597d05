/**
 * Small changes that take a seed to another solution, and regions that combine them freely. No
 * solver.
 */
@NullMarked
package org.megaspark.combine;

import org.jspecify.annotations.NullMarked;
