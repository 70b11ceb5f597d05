package org.megaspark.round;

import java.util.List;
import org.megaspark.column.Layout;
import org.megaspark.coverage.Coverage;
import org.megaspark.dedup.Sieve;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.Extent;
import org.megaspark.draw.Schedule;
import org.megaspark.judge.Judge;
import org.megaspark.region.Region;
import org.megaspark.term.Formula;

/** The first rows of a corpus, drawn again from its plans: quicker than a job that reads them. */
public final class FirstRows {
  private FirstRows() {}

  /** The coverage of the first {@code most} rows that these rounds wrote, or of all if fewer. */
  public static Coverage coverage(
      Formula formula, List<Region> regions, List<RoundResult> rounds, Layout layout, long most) {
    Judge judge = new Judge(formula);
    Sieve sieve = new Sieve(layout);
    long[] left = {most};
    Extent extent = new Extent(regions, layout);
    for (int round = 0; round < rounds.size() && left[0] > 0; round++) {
      RoundPlan plan = rounds.get(round).plan();
      RoundPlanner.requireKnownScheme(plan);
      new Drawer(regions, layout, plan.randomSeed(), extent.workingCells())
          .draw(
              new Schedule(plan.marks(extent.capacities())),
              0,
              rounds.get(round).drawn(),
              batch -> {
                sieve.sift(batch, left[0]);
                judge.cover(batch, 0, batch.rows());
                left[0] -= batch.rows();
                return left[0] > 0;
              });
    }
    return judge.coverage();
  }
}
