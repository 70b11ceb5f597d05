/** Counts a problem's solutions in a decision diagram, and draws them by rank. */
@NullMarked
package org.megaspark.diagram;

import org.jspecify.annotations.NullMarked;
