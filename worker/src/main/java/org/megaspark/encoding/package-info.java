/** One column of numbers to Parquet pages and back. It knows no sort, and no file system. */
@NullMarked
package org.megaspark.encoding;

import org.jspecify.annotations.NullMarked;
