package org.megaspark.round;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.megaspark.column.Layout;
import org.megaspark.coverage.Coverage;
import org.megaspark.dedup.Sieve;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.judge.Judge;
import org.megaspark.parquet.SampleFile;
import org.megaspark.term.Formula;

/**
 * The first rows of a corpus, drawn again from its plans: quicker than a job that reads them. Only
 * those of an older scheme are read.
 */
public final class FirstRows {
  private final Path samples;
  private final Configuration hadoop;

  /** {@code samples} is the folder of the rounds' files. */
  public FirstRows(Path samples, Configuration hadoop) {
    this.samples = samples;
    this.hadoop = hadoop;
  }

  /** The coverage of the first {@code most} rows that these rounds wrote, or of all if fewer. */
  public Coverage coverage(
      Formula formula, PackedSources sources, List<RoundResult> rounds, Layout layout, long most)
      throws IOException {
    Schemes.refuseNewer(rounds);
    Judge judge = new Judge(formula);
    Sieve sieve = new Sieve(layout);
    long[] left = {most};
    Drawer.Sink measure =
        batch -> {
          sieve.sift(batch, left[0]);
          judge.cover(batch, 0, batch.rows());
          left[0] -= batch.rows();
          return left[0] > 0;
        };
    List<SampleFile> stored = Schemes.olderFiles(rounds);
    if (!stored.isEmpty()) {
      new StoredRows(stored, samples, new ShippedConfiguration(hadoop, samples))
          .read(layout, measure);
    }
    SourceSizes sizes = new SourceSizes(sources, layout);
    for (RoundResult round : Schemes.current(rounds)) {
      if (left[0] > 0) {
        RoundPlan plan = round.plan();
        new Drawer(sources, layout, plan.randomSeed(), sizes.workingCells())
            .draw(new Schedule(plan.marks(sizes)), 0, round.drawn(), measure);
      }
    }
    return judge.coverage();
  }
}
