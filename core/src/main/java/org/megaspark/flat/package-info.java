/**
 * Rewrites that keep a formula's rows: nested tables become flat ones, and nothing divides by zero.
 * Depends on terms only.
 */
@NullMarked
package org.megaspark.flat;

import org.jspecify.annotations.NullMarked;
