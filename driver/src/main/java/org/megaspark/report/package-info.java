/** A corpus as one HTML page, from a bounded share of its rows. It needs no Spark. */
@NullMarked
package org.megaspark.report;

import org.jspecify.annotations.NullMarked;
