/** The command line: flags, progress, exit codes and the start of Spark. */
@NullMarked
package org.megaspark.cli;

import org.jspecify.annotations.NullMarked;
