package org.megaspark.round;

import java.util.List;
import org.megaspark.parquet.SampleFile;

/**
 * A round that has run.
 *
 * @param drawn how many of the plan's candidates it used: each was written, or was a repeat
 * @param files its files, in the order of their names
 */
public record RoundResult(RoundPlan plan, long drawn, List<SampleFile> files) {
  public RoundResult {
    files = List.copyOf(files);
  }

  public long rows() {
    return files.stream().mapToLong(SampleFile::rows).sum();
  }
}
