/** The sources of seeds that ask Z3, and the portfolio of engines that answers them. */
@NullMarked
package org.megaspark.ask;

import org.jspecify.annotations.NullMarked;
