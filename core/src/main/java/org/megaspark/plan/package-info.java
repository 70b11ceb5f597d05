/**
 * The regions that a search has found, and the steps that widen a seed into one more. No solver.
 */
@NullMarked
package org.megaspark.plan;

import org.jspecify.annotations.NullMarked;
