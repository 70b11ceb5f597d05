/**
 * The Java API, and the only package whose names and behaviour are promised. {@link
 * org.megaspark.api.Sampler} streams samples without Spark; {@link org.megaspark.api.CorpusJob}
 * writes a corpus on the caller's Spark. No signature here names a type of another package of ours.
 */
@NullMarked
package org.megaspark.api;

import org.jspecify.annotations.NullMarked;
