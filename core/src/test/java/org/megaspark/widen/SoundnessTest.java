package org.megaspark.widen;

import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Every basis and widening, on random formulas and seeds, against the independent evaluator. */
class SoundnessTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 400);

  @ParameterizedTest
  @EnumSource
  void regionsHoldTheirSeedsAndOnlyModels(RandomFormulas.Kind kind) {
    int widened = 0;
    int roomy = 0;
    for (int number = 0; number < FORMULAS; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference reference = RandomFormulas.any(kind, random);
      Formula formula = RandomFormulas.read(reference);
      boolean projected = number % 4 == 0;
      List<Integer> compared =
          IntStream.range(0, formula.symbols().size())
              .filter(symbol -> !projected || random.nextBoolean())
              .boxed()
              .toList();
      Seeds seeds = Fixtures.seeds(formula, number % 5 == 0 ? 4 : 64, compared);
      for (Basis basis : Basis.values()) {
        Optional<Seed> seed = seeds.admit(Fixtures.candidate(seeds.domain(), random));
        if (seed.isPresent() && !(projected && basis == Basis.PRODUCTS)) {
          String label =
              "formula " + number + ", " + basis + ", " + seed.get() + ": " + reference.text();
          Polytope polytope = seeds.polytope(seed.get(), basis, random);
          Box box =
              basis == Basis.PAPER
                  ? SlackWidening.around(polytope, polytope.origin())
                  : GreedyWidening.around(polytope, polytope.origin(), random);
          Region region = RegionBuilder.of(box);
          assertThat(region.seed()).as(label).isEqualTo(seed.get().model());
          assertThat(region.contains(seed.get(), seeds.domain().axes())).as(label).isTrue();
          checkPoints(reference, seeds.domain(), region, random, label);
          widened++;
          roomy += region.capacity() > 1 ? 1 : 0;
        }
      }
    }
    assertThat(widened).isGreaterThan(FORMULAS);
    assertThat(roomy).isGreaterThan(widened / 2);
  }

  @ParameterizedTest
  @EnumSource
  void theEvaluatorAgreesWithTheIndependentOne(RandomFormulas.Kind kind) {
    for (int number = 0; number < FORMULAS; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference reference = RandomFormulas.any(kind, random);
      Formula formula = RandomFormulas.read(reference);
      Seeds seeds = Fixtures.seeds(formula);
      for (int i = 0; i < 10; i++) {
        Model model = Fixtures.candidate(seeds.domain(), random).model();
        assertThat(seeds.evaluate(Seed.of(model)).holds())
            .as("%s at %s", reference.text(), model)
            .isEqualTo(reference.holds(RandomFormulas.named(formula, model)));
      }
    }
  }

  /** Also checks that a row is in range, and that its compared symbols tell its key slots. */
  private static void checkPoints(
      Reference reference, Domain domain, Region region, SplittableRandom random, String label) {
    Map<List<Value>, List<BigInteger>> keys = new HashMap<>();
    Seeds judge = new Seeds(domain);
    for (int i = 0; i < 24; i++) {
      BigInteger[] point =
          region.slots().stream().map(slot -> within(slot, random)).toArray(BigInteger[]::new);
      Model row = region.row(point);
      assertThat(reference.holds(RandomFormulas.named(domain.analysis().formula(), row)))
          .as("%s, row %s", label, row)
          .isTrue();
      assertThat(judge.evaluate(Seed.of(row)).holds()).isTrue();
      assertThat(row.values().stream().flatMap(SoundnessTest::numbers))
          .as("%s, row %s", label, row)
          .allMatch(Interval.signed(domain.widths().of(0))::contains);
      List<BigInteger> key = List.of(point).subList(0, region.keySlots());
      assertThat(
              keys.computeIfAbsent(domain.compared().stream().map(row::value).toList(), any -> key))
          .as("%s, row %s", label, row)
          .isEqualTo(key);
    }
  }

  private static Stream<BigInteger> numbers(Value value) {
    return value instanceof Table table
        ? Stream.of(
                List.of(table.fallback().number()),
                table.entries().values().stream().map(Value::number).toList(),
                table.entries().keySet().stream().flatMap(List::stream).toList())
            .flatMap(Collection::stream)
        : Stream.of(value.number());
  }

  private static BigInteger within(Slot slot, SplittableRandom random) {
    Interval range = slot.range();
    return switch (random.nextInt(5)) {
      case 0 -> range.low();
      case 1 -> range.high();
      case 2 -> slot.seed();
      case 3 -> ZERO.max(range.low()).min(range.high());
      default -> Numbers.between(range.low(), range.high(), random);
    };
  }
}
