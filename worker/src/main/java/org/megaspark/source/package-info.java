/**
 * What every way to make rows has in common: a stored recipe, a kernel, and random numbers that
 * depend only on their coordinates. Plain Java.
 */
@NullMarked
package org.megaspark.source;

import org.jspecify.annotations.NullMarked;
