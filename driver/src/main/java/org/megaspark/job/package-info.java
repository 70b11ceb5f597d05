/**
 * The sampling job: takes each input from its script, through repair and the loop, to a manifest.
 */
@NullMarked
package org.megaspark.job;

import org.jspecify.annotations.NullMarked;
