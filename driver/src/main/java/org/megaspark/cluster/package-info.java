/** The start and the stop of Spark. Knows nothing of formulas. */
@NullMarked
package org.megaspark.cluster;

import org.jspecify.annotations.NullMarked;
