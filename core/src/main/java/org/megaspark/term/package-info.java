/** Sorts, the operator table, and formulas as shared terms. Depends on values only. */
@NullMarked
package org.megaspark.term;

import org.jspecify.annotations.NullMarked;
