/** Rewrites that keep a problem's solutions: tighter ranges, solved equalities, and components. */
@NullMarked
package org.megaspark.simplify;

import org.jspecify.annotations.NullMarked;
