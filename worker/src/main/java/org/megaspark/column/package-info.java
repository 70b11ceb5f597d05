/** Rows as columns: how each sort is held, stored and told apart. Loads no Spark or Hadoop. */
@NullMarked
package org.megaspark.column;

import org.jspecify.annotations.NullMarked;
