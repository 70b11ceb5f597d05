/** Expressions compiled to loops over columns of {@code long}s. */
@NullMarked
package org.megaspark.circuit;

import org.jspecify.annotations.NullMarked;
