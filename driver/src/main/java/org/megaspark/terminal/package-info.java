/** What a run shows its user: progress while it works, and a table at its end. */
@NullMarked
package org.megaspark.terminal;

import org.jspecify.annotations.NullMarked;
