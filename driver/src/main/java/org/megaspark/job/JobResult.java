package org.megaspark.job;

import java.util.List;
import org.megaspark.history.CorpusManifest;

/**
 * A run that has ended.
 *
 * @param manifest the top manifest, which also lists the formulas of earlier runs
 * @param formulas this run's inputs, in their order
 * @param repeated whether an earlier driver of the same submission had done it all
 */
public record JobResult(
    CorpusManifest manifest, List<CorpusManifest.Summary> formulas, boolean repeated) {}
