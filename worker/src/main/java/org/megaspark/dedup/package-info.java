/** Finds repeated rows by their 128-bit fingerprints. Plain Java, like the drawing it follows. */
@NullMarked
package org.megaspark.dedup;

import org.jspecify.annotations.NullMarked;
