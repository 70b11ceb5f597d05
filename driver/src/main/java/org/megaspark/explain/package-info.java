/** Regions as text, for people and for solvers. It knows only core: no Spark, Hadoop or Z3. */
@NullMarked
package org.megaspark.explain;

import org.jspecify.annotations.NullMarked;
