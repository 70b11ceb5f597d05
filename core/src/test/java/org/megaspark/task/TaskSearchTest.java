package org.megaspark.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.coverage.Coverage;
import org.megaspark.model.Model;
import org.megaspark.plan.Quota;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.testing.Tank;
import org.megaspark.value.Value;
import org.megaspark.widen.Corners;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Fixtures;
import org.megaspark.widen.Seeds;

class TaskSearchTest {
  private static final Tank TANK = new Tank(40);
  private static final Duration LONG = Duration.ofMinutes(10);
  private static final long WORK = 150_000;

  @Test
  void tasksKeepToTheirSharesAndGiveOnlySolutions() {
    Seeds seeds = Fixtures.seeds(TANK.formula());
    SplittableRandom random = new SplittableRandom(1);
    List<Region> starts = run(seeds, alone(TANK.idle()), LONG);
    List<Share> shares = Share.deal(starts, 5, seeds.domain(), random);

    assertThat(shares)
        .hasSize(5)
        .flatMap(Share::regions)
        .containsExactlyInAnyOrderElementsOf(starts);
    List<Region> found = new ArrayList<>();
    for (Share share : shares) {
      for (Region region : run(seeds, share, LONG)) {
        Model row = Corners.any(region, random);
        assertThat(TANK.holds(row)).as("%s", row).isTrue();
        assertThat(shares)
            .filteredOn(each -> each.cuts().stream().allMatch(cut -> cut.holds(row)))
            .containsExactly(share);
        found.add(region);
      }
    }
    assertThat(found).filteredOn(region -> region.capacity() >= 256).hasSizeGreaterThan(10);
  }

  @Test
  void aTaskThatRunsAgainFindsTheSameAndALateOneNothing() {
    Seeds seeds = Fixtures.seeds(TANK.formula());
    Share share = alone(TANK.idle());

    assertThat(run(seeds, share, LONG).stream().map(RegionCodec::encode).toArray(byte[][]::new))
        .isNotEmpty()
        .isDeepEqualTo(
            run(seeds, share, LONG).stream().map(RegionCodec::encode).toArray(byte[][]::new));
    assertThat(run(seeds, share, Duration.ofSeconds(-1))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aTaskTakesEveryKindOfFormula(RandomFormulas.Kind kind) {
    int regions = 0;
    for (int number = 0; number < 25; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference reference = RandomFormulas.any(kind, random);
      Formula formula = RandomFormulas.read(reference);
      Seeds seeds = Fixtures.seeds(formula);
      List<Region> starts =
          Stream.generate(() -> seeds.admit(Fixtures.candidate(seeds.domain(), random)))
              .limit(12)
              .flatMap(Optional::stream)
              .map(seeds::point)
              .toList();
      for (Share share :
          starts.isEmpty() ? List.<Share>of() : Share.deal(starts, 2, seeds.domain(), random)) {
        for (Region region : run(seeds, share, new Quota(200, 10), WORK / 10, LONG)) {
          assertThat(reference.holds(RandomFormulas.named(formula, Corners.corner(region, random))))
              .as(reference.text())
              .isTrue();
          regions++;
        }
      }
    }
    assertThat(regions).isGreaterThan(100);
  }

  @Test
  void anIdleSymbolDoesNotTakeThePlaceOfSchedules() {
    Seeds seeds = Fixtures.seeds(RandomFormulas.read(TANK.script() + "(declare-const idle Int)"));
    List<Value> start = TANK.idle().values();
    start.add(Value.of(0));
    SplittableRandom random = new SplittableRandom(1);

    List<Region> found =
        run(seeds, alone(Model.of(start)), new Quota(1_000_000, 256), 4 * WORK, LONG);

    List<List<Value>> schedules =
        found.stream()
            .flatMap(region -> Stream.generate(() -> Corners.any(region, random)).limit(10))
            .map(row -> row.values().subList(0, 120))
            .toList();
    assertThat(Set.copyOf(schedules).size()).isGreaterThan(Math.max(100, schedules.size() * 2 / 3));
  }

  private static Share alone(Model seed) {
    return new Share(List.of(), List.of(Region.point(seed)));
  }

  private static List<Region> run(Seeds seeds, Share share, Duration limit) {
    return run(seeds, share, new Quota(1_000_000, 256), WORK, limit);
  }

  private static List<Region> run(
      Seeds seeds, Share share, Quota quota, long work, Duration limit) {
    Domain domain = seeds.domain();
    Formula formula = domain.analysis().formula();
    Brief brief =
        new Brief(
            domain.widths(),
            domain.compared(),
            List.of(Technique.values()),
            share,
            new Coverage(formula).masks(),
            quota,
            work,
            1);
    return Finds.decode(TaskSearch.run(formula, brief.encode(), limit)).regions();
  }
}
