/**
 * Scores a formula's rows against what is reachable, for the report and for {@code coverage}. Its
 * callers read the rows, and its proofs come from solver processes. It needs no Spark.
 */
@NullMarked
package org.megaspark.closure;

import org.jspecify.annotations.NullMarked;
