/** Formulas as integer expressions over bounded variables, which simplify as they are built. */
@NullMarked
package org.megaspark.algebra;

import org.jspecify.annotations.NullMarked;
