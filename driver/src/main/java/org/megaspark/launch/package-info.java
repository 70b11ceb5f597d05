/** Small programs that only {@code scripts/megaspark} runs, for what a shell does badly. */
@NullMarked
package org.megaspark.launch;

import org.jspecify.annotations.NullMarked;
