package org.megaspark.recast;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.plan.Plan;
import org.megaspark.plan.Quota;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.task.Helpers;
import org.megaspark.task.TaskEpochs;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Effort;

class ScaledTasksTest {
  /** An executor has only the script, so the brief must bring the scale. */
  @Test
  void tasksElsewhereFindRowsOfTheUsersFormula() {
    Formula formula =
        RandomFormulas.read(
            "(declare-const x Real)(declare-const y Real)(assert (or (< 0 x y 0.001) (< 5 y x 6)))");
    Recast recast = Recast.of(formula);
    Lift lift = recast.lift(new Scale(BigInteger.valueOf(30_000), 0, false), Widths.uniform(2, 64));
    List<Region> known =
        List.of(Region.point(Model.ofNumbers(List.of(BigInteger.ONE, BigInteger.TWO))));
    Helpers executor =
        new Helpers() {
          @Override
          public int cores() {
            return 1;
          }

          @Override
          public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
            return Optional.of(
                new Results(
                    briefs.stream().map(brief -> ScaledTasks.run(formula, brief, limit)).toList(),
                    Duration.ZERO));
          }
        };
    Seeds seeds =
        new Seeds(Domain.unprojected(new FormulaAnalysis(recast.scaled(lift)), lift.widths()));
    Effort effort = new Effort(Duration.ofMinutes(1));
    SplittableRandom random = new SplittableRandom(1);
    SeedChecker checker = new SeedChecker(seeds, effort);
    List<Region> found = new ArrayList<>();
    Plan plan = new Plan(known, Quota.of(20), found::add, checker, effort, random);
    SeedPool pool = new SeedPool(checker, new Ranges(seeds.domain().analysis()), 20, random);

    new TaskEpochs(
            plan,
            pool,
            seeds,
            EnumSet.allOf(Technique.class),
            new ScaledTasks(executor, lift),
            effort,
            random)
        .run(1, () -> {});

    assertThat(found)
        .isNotEmpty()
        .allMatch(
            region -> new Evaluator(formula).holds(lift.row(formula.symbols(), region.seed())));
  }
}
