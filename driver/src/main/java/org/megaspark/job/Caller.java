package org.megaspark.job;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.cluster.Cluster;
import org.megaspark.corpus.Submission;
import org.slf4j.LoggerFactory;

/**
 * What a run needs to know of whoever started it.
 *
 * @param submission null unless a cluster manager started the driver, and may do so again
 * @param start when Spark is to start in a small run
 * @param warnings hears what is amiss, but does not stop the run
 */
public record Caller(
    @Nullable Submission submission, Cluster.Start start, Consumer<String> warnings) {
  /** A program with a Spark of its own, in which each call is a new request. */
  static final Caller PROGRAM =
      new Caller(
          null, Cluster.Start.AT_ONCE, warning -> LoggerFactory.getLogger(Job.class).warn(warning));
}
