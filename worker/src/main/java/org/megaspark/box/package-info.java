/**
 * Regions as a source of rows: draws points of the box, and computes the symbols from them, a
 * column at a time. Plain Java.
 */
@NullMarked
package org.megaspark.box;

import org.jspecify.annotations.NullMarked;
