package org.megaspark.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.plan.AdaptiveWidening;
import org.megaspark.plan.Plan;
import org.megaspark.plan.Quota;
import org.megaspark.region.Region;
import org.megaspark.seed.PolytopePicker;
import org.megaspark.seed.SeedChecker;
import org.megaspark.seed.SeedPool;
import org.megaspark.seed.Technique;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.widen.Corners;
import org.megaspark.widen.Fixtures;
import org.megaspark.widen.Seeds;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/** A search as a task would run it: first seed, sources and widening, with no solver. */
class LocalSourcesTest {
  private static final Set<Technique> ALL = EnumSet.allOf(Technique.class);
  private static final int TURNS = 40;

  private final Map<String, Long> seedsOf = new HashMap<>();

  @ParameterizedTest
  @EnumSource
  void everySeedIsAModelAndTheCountersAddUp(RandomFormulas.Kind kind) {
    for (int number = 0; number < 100; number++) {
      SplittableRandom random = new SplittableRandom(number);
      search(RandomFormulas.any(kind, random), random);
    }
    assertThat(seedsOf.get("test/walk")).isGreaterThan(1_000);
  }

  @Test
  void everySourceServesARoomyConjunction() {
    Reference x = Reference.symbol("x");
    Reference y = Reference.symbol("y");
    Reference z = Reference.symbol("z");
    Reference sum = Reference.call("+", Reference.call("*", Reference.number(3), x), y);
    Reference roomy =
        Reference.call(
            "and", Reference.call("<", sum, z), Reference.call(">", y, Reference.number(7)));
    search(roomy, new SplittableRandom(1));
    assertThat(seedsOf)
        .containsOnlyKeys("test/cube", "test/walk", "test/mutation", "test/propagation");
    assertThat(seedsOf.values()).allMatch(seeds -> seeds > 0);
  }

  private void search(Reference reference, SplittableRandom random) {
    Formula formula = RandomFormulas.read(reference);
    Consumer<Model> check =
        model ->
            assertThat(reference.holds(RandomFormulas.named(formula, model)))
                .as("%s at %s", reference.text(), model)
                .isTrue();
    Seeds seeds = Fixtures.seeds(formula);
    Ranges ranges = new Ranges(seeds.domain().analysis());
    Effort effort = new Effort(Duration.ofMinutes(10));
    SeedChecker checker = new SeedChecker(seeds, effort);

    CheapFirstSeed cheap = new CheapFirstSeed(checker, ranges, ALL, effort, random);
    Optional<Seed> found = cheap.find();
    assertThat(total(cheap.counters(), "work")).isEqualTo(effort.work());
    assertThat(total(cheap.counters(), "seeds")).isEqualTo(found.stream().count());
    Optional<Seed> first = found.or(() -> seeds.admit(Fixtures.candidate(seeds.domain(), random)));
    if (first.isEmpty()) {
      return;
    }
    check.accept(first.get().model());

    SeedPool pool = new SeedPool(checker, ranges, 1_000, random);
    pool.add(first.get());
    List<Region> regions = new ArrayList<>();
    Plan plan = new Plan(List.of(), Quota.of(1_000), regions::add, checker, effort, random);
    PolytopePicker polytopes = new PolytopePicker(seeds, ALL, effort, random);
    AdaptiveWidening widening = new AdaptiveWidening(plan, pool, seeds, polytopes, effort, random);
    Scheduler scheduler = new Scheduler("test", effort);
    new LocalSources(pool, seeds, ranges, ALL, effort, random)
        .all()
        .values()
        .forEach(source -> scheduler.add(source, 0));

    List<Seed> offered = new ArrayList<>();
    long before = effort.work();
    for (int turn = 0; turn < TURNS; turn++) {
      scheduler.step(
          seed -> {
            offered.add(seed);
            return pool.add(seed) > 0 && widening.widenIfNew(seed);
          });
    }

    offered.forEach(seed -> check.accept(seed.model()));
    regions.forEach(region -> check.accept(Corners.any(region, random)));
    List<Counters> sources = scheduler.counters();
    assertThat(total(sources, "turns")).isEqualTo(TURNS);
    assertThat(total(sources, "work")).isEqualTo(effort.work() - before);
    assertThat(total(sources, "seeds")).isEqualTo(offered.size());
    assertThat(total(sources, "gained")).isEqualTo(regions.size());
    assertThat(total(widening.counters(), "turns")).isEqualTo(regions.size());
    assertThat(total(List.of(plan.counters()), "regions")).isEqualTo(regions.size());
    sources.forEach(
        source -> seedsOf.merge(source.technique(), total(List.of(source), "seeds"), Long::sum));
  }

  private static long total(List<Counters> techniques, String name) {
    return techniques.stream()
        .flatMap(technique -> technique.counts().stream())
        .filter(count -> count.name().equals(name))
        .mapToLong(Counters.Count::value)
        .sum();
  }
}
