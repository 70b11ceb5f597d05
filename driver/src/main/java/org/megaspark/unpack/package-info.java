/**
 * Reads packed files and the members of archives, as streams: it writes nothing, and a member's
 * name is never a path to it. It knows Commons Compress, but neither Hadoop nor Spark.
 */
@NullMarked
package org.megaspark.unpack;

import org.jspecify.annotations.NullMarked;
