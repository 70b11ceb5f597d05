/** A mix as a source of rows. Plain Java. */
@NullMarked
package org.megaspark.blend;

import org.jspecify.annotations.NullMarked;
