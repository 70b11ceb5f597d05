/** Formulas as shared terms. Depends on nothing else. */
@NullMarked
package org.megaspark.term;

import org.jspecify.annotations.NullMarked;
