/** Markov chains over a problem's solutions, stepped side by side in columns. */
@NullMarked
package org.megaspark.chain;

import org.jspecify.annotations.NullMarked;
