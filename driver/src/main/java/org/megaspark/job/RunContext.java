package org.megaspark.job;

import org.megaspark.corpus.CommandBatch;
import org.megaspark.corpus.CorpusWriter;

/** What the formulas of one run share. */
record RunContext(
    CorpusWriter corpus,
    CommandBatch batch,
    JobOptions options,
    Searcher searcher,
    Cluster cluster,
    HeapGate heap,
    JobListener listener) {

  Solving solving() {
    return options.solving();
  }
}
