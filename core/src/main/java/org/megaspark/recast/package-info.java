/**
 * Turns a formula with Reals, declared sorts or nested arrays into one over integers, and that
 * one's rows back. Depends on terms and regions: no Z3, and no columns.
 */
@NullMarked
package org.megaspark.recast;

import org.jspecify.annotations.NullMarked;
