/** Bounds on a number of solutions, and the different rows of regions. It knows no solver. */
@NullMarked
package org.megaspark.count;

import org.jspecify.annotations.NullMarked;
