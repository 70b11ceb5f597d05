/** Ways to find seeds with no solver. */
@NullMarked
package org.megaspark.seed;

import org.jspecify.annotations.NullMarked;
