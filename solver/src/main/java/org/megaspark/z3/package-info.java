/** Z3, behind plain Java values. The only package that sees it. */
@NullMarked
package org.megaspark.z3;

import org.jspecify.annotations.NullMarked;
