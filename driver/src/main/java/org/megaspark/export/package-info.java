/** Rows as text, for other tools. It knows symbols and models: no Spark, Hadoop or Z3. */
@NullMarked
package org.megaspark.export;

import org.jspecify.annotations.NullMarked;
