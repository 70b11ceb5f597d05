/** The benchmarks behind the figures in the docs. Nothing that ships depends on them. */
@NullMarked
package org.megaspark.bench;

import org.jspecify.annotations.NullMarked;
