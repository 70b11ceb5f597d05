package org.megaspark.combine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Region;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.widen.Fixtures;
import org.megaspark.widen.Seeds;

/** Whatever changes a combination takes, an independent evaluator accepts every subset of them. */
class CombinationTest {
  @ParameterizedTest
  @EnumSource
  void everySubsetIsAModelAndItsRegionReadsItBack(RandomFormulas.Kind kind) {
    int rows = 0;
    for (int number = 0; number < 1500; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference reference = RandomFormulas.any(kind, random);
      Formula formula = RandomFormulas.read(reference);
      Seeds seeds =
          number % 3 == 0 ? Fixtures.seeds(formula, 4, List.of(0, 3)) : Fixtures.seeds(formula);
      Optional<Seed> seed = seeds.admit(Fixtures.candidate(seeds.domain(), random));
      if (seed.isPresent()) {
        Scalars scalars = scalars(seeds);
        Combination combination = combination(seeds, seed.get());
        for (int tries = 0; tries < 30; tries++) {
          combination.add(anyChange(random));
        }
        Region region = CombinedRegion.of(seeds.point(seed.get()), combination.changes(), scalars);
        List<Model> all = rows(region);
        assertThat(region.seed()).isEqualTo(seed.get().model());
        assertThat(
                all.stream()
                    .map(row -> seeds.domain().compared().stream().map(row::value).toList()))
            .doesNotHaveDuplicates();
        for (Model row : all) {
          assertThat(reference.holds(RandomFormulas.named(formula, row)))
              .as("%s at %s", reference.text(), row)
              .isTrue();
          assertThat(seeds.tooWide(Seed.of(row))).isEmpty();
          assertThat(region.contains(Seed.of(row), seeds.domain().axes())).isTrue();
        }
        rows += all.size() - 1;
      }
    }
    assertThat(rows).isGreaterThan(1000);
  }

  /** Twelve symbols, so that more changes meet in a term than are ever tabulated. */
  @Test
  void changesThatMeetInLongTermsAreJudgedAsBruteForceDoes() {
    int most = 0;
    for (int number = 0; number < 300; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference[] symbols =
          IntStream.range(0, 12).mapToObj(i -> Reference.symbol("v" + i)).toArray(Reference[]::new);
      Reference[] atoms =
          Stream.of(symbols)
              .map(
                  v ->
                      Reference.call(
                          random.nextBoolean() ? "<" : "=", v, symbols[random.nextInt(12)]))
              .toArray(Reference[]::new);
      Reference sum =
          Reference.call(
              "+",
              Stream.of(symbols)
                  .map(v -> Reference.call("*", Reference.number(random.nextInt(-2, 3)), v))
                  .toArray(Reference[]::new));
      Reference reference =
          Reference.call(
              random.nextBoolean() ? "and" : "or",
              Reference.call(List.of("or", "and").get(random.nextInt(2)), atoms),
              random.nextBoolean()
                  ? Reference.call("<=", sum, Reference.number(random.nextInt(30)))
                  : Reference.call("distinct", symbols));
      Formula formula =
          RandomFormulas.read(
              each(12, "(declare-const v# Int)") + "(assert " + reference.text() + ")");
      Seeds seeds = Fixtures.seeds(formula);
      Optional<Seed> seed =
          seeds.admit(Fixtures.seed(random.longs(-12, 13).distinct().limit(12).toArray()));
      if (seed.isPresent()) {
        Combination combination = combination(seeds, seed.get());
        for (int tries = 0; tries < 40 && combination.changes().size() < 9; tries++) {
          combination.add(
              change(
                  random.nextInt(6),
                  random.nextInt(-3, 4),
                  6 + random.nextInt(6),
                  random.nextInt(1, 4)));
        }
        assertThat(
                rows(
                    CombinedRegion.of(
                        seeds.point(seed.get()), combination.changes(), scalars(seeds))))
            .as(reference.text())
            .allMatch(row -> reference.holds(RandomFormulas.named(formula, row)));
        most = Math.max(most, combination.changes().size());
      }
    }
    assertThat(most).isGreaterThan(Shift.MOST_TABULATED);
  }

  @Test
  void changesShareABudgetAsFarAsItsSlackGoes() {
    Seeds seeds = flags(40, "(assert (<= (+ " + each(40, "x#") + ") 25))");
    Combination combination = combination(seeds, Fixtures.seed(new long[40]));

    assertThat(
            IntStream.range(0, 40)
                .filter(symbol -> combination.add(change(symbol, 1, 39 - symbol, 0))))
        .hasSize(25);
  }

  @Test
  void swapsCombineUnderADistinctAndALongEquality() {
    Seeds seeds =
        Fixtures.seeds(
            RandomFormulas.read(
                each(40, "(declare-const x# Int)")
                    + "(assert (distinct "
                    + each(40, "x#")
                    + "))(assert (= 780 (+ "
                    + each(40, "x#")
                    + ")))"));
    Combination combination = combination(seeds, Fixtures.seed(LongStream.range(0, 40).toArray()));

    assertThat(IntStream.range(0, 19))
        .allMatch(pair -> combination.add(change(2 * pair, 1, 2 * pair + 1, -1)));
    assertThat(combination.add(change(37, 1, 38, -1))).as("it meets the last swap").isFalse();
    assertThat(combination.add(change(38, 1, 39, -1))).isTrue();
  }

  @Test
  void aTryCostsTheSameHoweverWideTheRowIs() {
    List<Long> steps = new ArrayList<>();
    for (int width : List.of(20, 20_000)) {
      Seeds seeds =
          flags(
              width,
              "(assert (<= (+ "
                  + each(width, "x#")
                  + ") 9))(assert (or "
                  + each(width, "(= x# 0)")
                  + "))");
      Combination combination = combination(seeds, Fixtures.seed(new long[width]));
      assertThat(combination.add(change(3, 1, 7, 1))).isTrue();
      steps.add(combination.takeSteps());
    }
    assertThat(steps.get(1)).isPositive().isEqualTo(steps.get(0));
  }

  @Test
  void theDifferenceOfTwoSolutionsFallsIntoChangesThatStandAlone() {
    Seeds seeds =
        flags(12, "(assert (and (= x0 x1) (= x2 x3) (= x4 x5) (<= (+ " + each(12, "x#") + ") 9)))");
    Valuation from = seeds.evaluate(Fixtures.seed(new long[12]));
    Valuation to = seeds.evaluate(Fixtures.seed(1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0));

    assertThat(
            Pieces.between(
                new TermGraph(seeds.domain().analysis().formula()), scalars(seeds), from, to))
        .hasSize(3)
        .startsWith(change(0, 1, 1, 1), change(4, 1, 5, 1));
  }

  @Test
  void aRegionTellsItsChanges() {
    Seeds seeds = flags(4, "");
    List<Change> changes = List.of(change(0, 1, 1, 1), change(2, -1, 3, 1));

    assertThat(
            CombinedRegion.changes(
                CombinedRegion.of(seeds.point(Fixtures.seed(0, 0, 1, 0)), changes, scalars(seeds))))
        .isEqualTo(changes);
  }

  private static Change anyChange(SplittableRandom random) {
    int first = random.nextInt(3);
    int second = first + 1 + random.nextInt(3 - first);
    long far =
        random.nextInt(12) == 0
            ? random.nextLong() >> (1 + random.nextInt(62))
            : random.nextInt(-4, 5);
    return change(first, far, second, random.nextInt(-1, 2));
  }

  private static Change change(int first, long amount, int second, long other) {
    return Change.of(new TreeMap<>(Map.of(first, amount, second, other)));
  }

  private static Seeds flags(int count, String assertions) {
    return Fixtures.seeds(
        RandomFormulas.read(
            each(count, "(declare-const x# Int)(assert (<= 0 x# 1))") + assertions));
  }

  private static Scalars scalars(Seeds seeds) {
    return new Scalars(seeds.domain(), new Ranges(seeds.domain().analysis()));
  }

  private static Combination combination(Seeds seeds, Seed seed) {
    return new Combination(
        new TermGraph(seeds.domain().analysis().formula()), scalars(seeds), seeds.evaluate(seed));
  }

  private static List<Model> rows(Region region) {
    int slots = region.slots().size();
    return IntStream.range(0, 1 << slots)
        .mapToObj(
            subset ->
                region.row(
                    IntStream.range(0, slots)
                        .mapToObj(slot -> BigInteger.valueOf(subset >> slot & 1))
                        .toArray(BigInteger[]::new)))
        .toList();
  }

  private static String each(int count, String text) {
    return IntStream.range(0, count)
        .mapToObj(i -> text.replace("#", String.valueOf(i)))
        .collect(Collectors.joining(" "));
  }
}
