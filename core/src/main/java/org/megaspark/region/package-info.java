/** Interval formulas with definitions: what a search finds and rows are drawn from. */
@NullMarked
package org.megaspark.region;

import org.jspecify.annotations.NullMarked;
