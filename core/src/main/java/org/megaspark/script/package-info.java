/**
 * Reads SMT-LIB scripts: bytes in, a formula out. Depends on terms only, and touches no file, so no
 * script can make the product read or write one.
 *
 * <p>The data goes {@code ScriptBytes -> Source -> Outline -> Declarations and TermParser ->
 * Script}; {@link org.megaspark.script.ScriptReader} is the way in.
 */
@NullMarked
package org.megaspark.script;

import org.jspecify.annotations.NullMarked;
