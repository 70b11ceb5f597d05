/**
 * Reads a finished corpus on Spark, to verify it and to measure its coverage. It goes by the stored
 * script and the stored rows alone, never by the plan that drew them, and changes nothing.
 */
@NullMarked
package org.megaspark.check;

import org.jspecify.annotations.NullMarked;
