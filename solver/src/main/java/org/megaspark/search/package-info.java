/** Puts sources, widening and Z3 together into the strategies, and says why a search ended. */
@NullMarked
package org.megaspark.search;

import org.jspecify.annotations.NullMarked;
