/** Opens the formulas of a corpus to look at their rows. It changes nothing, and needs no Spark. */
@NullMarked
package org.megaspark.inspect;

import org.jspecify.annotations.NullMarked;
