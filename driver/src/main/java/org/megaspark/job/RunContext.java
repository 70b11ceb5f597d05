package org.megaspark.job;

import org.apache.hadoop.conf.Configuration;
import org.megaspark.cluster.Cluster;
import org.megaspark.corpus.CorpusWriter;
import org.megaspark.history.CommandBatch;
import org.megaspark.solving.SolverOptions;
import org.megaspark.solving.Solvers;

/** What the formulas of one run share. */
record RunContext(
    CorpusWriter corpus,
    Configuration hadoop,
    CommandBatch batch,
    JobOptions options,
    Solvers solvers,
    Cluster cluster,
    HeapGate heap,
    JobListener listener) {

  SolverOptions solving() {
    return options.solving();
  }
}
