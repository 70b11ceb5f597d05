/**
 * The first pass over a script: from its bytes to tokens and the commands in force, with each
 * error's place. Touches no file, so no script can make the product read or write one.
 */
@NullMarked
package org.megaspark.scan;

import org.jspecify.annotations.NullMarked;
