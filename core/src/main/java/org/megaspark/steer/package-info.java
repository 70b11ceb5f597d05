/**
 * What {@code --balance} and {@code --share} ask for, and the narrower formulas that follow from
 * it. Depends on scripts and terms only.
 */
@NullMarked
package org.megaspark.steer;

import org.jspecify.annotations.NullMarked;
