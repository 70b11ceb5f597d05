/**
 * The rows of a recast formula as the user's: fractions from numerators, and nested tables from
 * flat ones. Depends on boxes and mixes.
 */
@NullMarked
package org.megaspark.lift;

import org.jspecify.annotations.NullMarked;
