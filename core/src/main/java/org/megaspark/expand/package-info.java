/**
 * Builds the terms that a script means, with its definitions and bounded quantifiers expanded. It
 * knows terms and the stated limits, and no syntax.
 */
@NullMarked
package org.megaspark.expand;

import org.jspecify.annotations.NullMarked;
