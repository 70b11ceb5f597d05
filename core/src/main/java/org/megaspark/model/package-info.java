/** Rows, and the exact evaluation of formulas at them. Depends on terms and values only. */
@NullMarked
package org.megaspark.model;

import org.jspecify.annotations.NullMarked;
