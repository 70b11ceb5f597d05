/**
 * Counts solutions, or proves bounds on their number, from diagrams and regions. It knows no
 * solver.
 */
@NullMarked
package org.megaspark.count;

import org.jspecify.annotations.NullMarked;
