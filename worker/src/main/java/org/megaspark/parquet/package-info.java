/** Batches to Parquet files and back, on any Hadoop file system. Knows nothing of Spark. */
@NullMarked
package org.megaspark.parquet;

import org.jspecify.annotations.NullMarked;
