/** The shuffle of fingerprints, for rounds and for {@code verify}. Knows Spark, and no corpus. */
@NullMarked
package org.megaspark.exchange;

import org.jspecify.annotations.NullMarked;
