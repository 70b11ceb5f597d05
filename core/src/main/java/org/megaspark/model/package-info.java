/** Values of symbols, and the exact evaluation of formulas. Depends on terms only. */
@NullMarked
package org.megaspark.model;

import org.jspecify.annotations.NullMarked;
