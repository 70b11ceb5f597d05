/** Rows of one formula in this process, for the quick look and the Java API. No Spark or Hadoop. */
@NullMarked
package org.megaspark.local;

import org.jspecify.annotations.NullMarked;
