/**
 * The groups of flags that commands share, the reading of their values, and guesses at mistyped
 * ones.
 */
@NullMarked
package org.megaspark.flags;

import org.jspecify.annotations.NullMarked;
