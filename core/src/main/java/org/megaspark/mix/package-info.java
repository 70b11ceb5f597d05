/** The stored recipe for the bulk of {@code auto}'s rows, and the blocks that are drawn from it. */
@NullMarked
package org.megaspark.mix;

import org.jspecify.annotations.NullMarked;
