/**
 * Draws any stretch of rows from a formula's sources, of whatever kind. Plain Java: loads no Spark,
 * Hadoop or Parquet.
 */
@NullMarked
package org.megaspark.draw;

import org.jspecify.annotations.NullMarked;
