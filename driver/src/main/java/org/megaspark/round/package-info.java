/**
 * One round of drawing: a pure plan of which rows to draw, and its run on Spark. Knows nothing of
 * manifests, and sends no row to the driver.
 */
@NullMarked
package org.megaspark.round;

import org.jspecify.annotations.NullMarked;
