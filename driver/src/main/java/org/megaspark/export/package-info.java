/**
 * Rows as text, for other tools. Each value's text comes from its column type. No Spark, Hadoop or
 * Z3.
 */
@NullMarked
package org.megaspark.export;

import org.jspecify.annotations.NullMarked;
