/** Where the searches of a job run: in child processes of the driver, or of the executors. */
@NullMarked
package org.megaspark.solving;

import org.jspecify.annotations.NullMarked;
