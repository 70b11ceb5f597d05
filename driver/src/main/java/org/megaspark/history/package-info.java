/**
 * What a corpus records of its runs, and the manifests that sum it up. Plain values: no storage.
 */
@NullMarked
package org.megaspark.history;

import org.jspecify.annotations.NullMarked;
