/**
 * The second pass over a script: from its commands to a formula. {@link
 * org.megaspark.script.ScriptReader} is the way in to both. Depends on the first pass, on terms and
 * on their expansion.
 */
@NullMarked
package org.megaspark.script;

import org.jspecify.annotations.NullMarked;
