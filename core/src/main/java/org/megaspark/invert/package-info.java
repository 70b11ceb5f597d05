/**
 * Local search by inverse values, for formulas with bit-vectors. It knows terms and rows: no
 * solver.
 */
@NullMarked
package org.megaspark.invert;

import org.jspecify.annotations.NullMarked;
