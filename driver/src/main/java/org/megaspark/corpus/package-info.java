/**
 * Reads and writes a corpus: its layout, the order of its commits, and its lease. It needs no
 * Spark.
 */
@NullMarked
package org.megaspark.corpus;

import org.jspecify.annotations.NullMarked;
