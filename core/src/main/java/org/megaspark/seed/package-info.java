/** The seeds that a search has met, and what it wishes of the next ones. No solver. */
@NullMarked
package org.megaspark.seed;

import org.jspecify.annotations.NullMarked;
