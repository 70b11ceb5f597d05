/** Builds a mix: takes a formula apart, and finds what even draws would miss. */
@NullMarked
package org.megaspark.aim;

import org.jspecify.annotations.NullMarked;
