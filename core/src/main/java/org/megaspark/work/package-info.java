/**
 * The count of work that steers a search, and what each technique did with its share. No solver.
 */
@NullMarked
package org.megaspark.work;

import org.jspecify.annotations.NullMarked;
