/**
 * Rows as columns: how each sort is held, stored and written as text. Loads no Parquet or Hadoop.
 */
@NullMarked
package org.megaspark.column;

import org.jspecify.annotations.NullMarked;
