/** Finds a formula's damaged files, and draws them again from their plans. */
@NullMarked
package org.megaspark.repair;

import org.jspecify.annotations.NullMarked;
