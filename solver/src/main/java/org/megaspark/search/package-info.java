/** The search that turns a formula into regions, by each strategy. Knows nothing of Spark. */
@NullMarked
package org.megaspark.search;

import org.jspecify.annotations.NullMarked;
