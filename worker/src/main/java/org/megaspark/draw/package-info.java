/** Turns regions into rows, a column at a time. Plain Java: loads no Spark, Hadoop or Parquet. */
@NullMarked
package org.megaspark.draw;

import org.jspecify.annotations.NullMarked;
