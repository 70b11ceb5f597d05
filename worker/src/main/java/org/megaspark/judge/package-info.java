/** Evaluates a formula on batches of rows, to check them and to measure their coverage. */
@NullMarked
package org.megaspark.judge;

import org.jspecify.annotations.NullMarked;
