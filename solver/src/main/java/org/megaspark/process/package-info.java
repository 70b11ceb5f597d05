/**
 * Searches and proofs in child processes. Z3 can ignore every limit and can crash the JVM, so only
 * a process boundary gives a hard deadline and a memory cap. Knows nothing of Spark.
 */
@NullMarked
package org.megaspark.process;

import org.jspecify.annotations.NullMarked;
