/** The command line: commands, their errors and their exit codes. */
@NullMarked
package org.megaspark.cli;

import org.jspecify.annotations.NullMarked;
