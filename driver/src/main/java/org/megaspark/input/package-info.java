/** Finds the scripts that a command line names, and gives each a folder in the corpus. */
@NullMarked
package org.megaspark.input;

import org.jspecify.annotations.NullMarked;
