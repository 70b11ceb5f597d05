/** The corpus on storage: its manifests, round records, regions and lease. It needs no Spark. */
@NullMarked
package org.megaspark.corpus;

import org.jspecify.annotations.NullMarked;
