/**
 * Folders and files on any Hadoop file system, and how their faults are told. It needs no Spark.
 */
@NullMarked
package org.megaspark.storage;

import org.jspecify.annotations.NullMarked;
