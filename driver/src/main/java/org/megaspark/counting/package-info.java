/** Counts the solutions of inputs, each in a solver process. It knows no Spark and no corpus. */
@NullMarked
package org.megaspark.counting;

import org.jspecify.annotations.NullMarked;
