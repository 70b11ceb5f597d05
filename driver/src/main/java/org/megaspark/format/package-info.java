/**
 * The JSON that a corpus stores, as docs/corpus-format.md specifies it. Every stored name is
 * spelled out, and nothing here knows another package, so no renaming elsewhere can change the
 * format.
 */
@NullMarked
package org.megaspark.format;

import org.jspecify.annotations.NullMarked;
