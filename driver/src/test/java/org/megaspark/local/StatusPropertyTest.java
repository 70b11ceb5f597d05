package org.megaspark.local;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.megaspark.count.Tally;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;
import org.megaspark.testing.Reference;
import org.megaspark.testing.Reference.Cells;

/** At {@code --int-bits 3}, the rows and the status are those that brute force gives. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class StatusPropertyTest {
  private static final String SEED = "20261";
  private static final List<BigInteger> YS = List.of(ZERO, ONE);
  private static final int MOST_ROWS = 400;

  @Property(seed = SEED, tries = 60)
  void exhaustedMeansEveryRow(
      @ForAll("formulas") Tree formula,
      @ForAll("compared") List<String> distinctOn,
      @ForAll Strategy strategy)
      throws InterruptedException {
    List<Map<String, Object>> candidates = BruteForce.rows(formula, YS, ZERO);
    Reference meaning = formula.reference();
    Function<Map<String, Object>, Object> projection = row -> projected(row, distinctOn);
    Set<Object> expected =
        candidates.stream().filter(meaning::holds).map(projection).collect(toSet());

    Sampled sampled = sample(formula, strategy, distinctOn, expected.size() + 1);

    assertThat(sampled.rows().stream().map(projection)).doesNotHaveDuplicates();
    Reference total = formula.total().reference();
    boolean restsOnZero = candidates.stream().anyMatch(r -> total.holds(r) && !meaning.holds(r));
    if (restsOnZero) {
      assertThat(sampled.message()).contains("division by zero");
    }
    if (expected.isEmpty()) {
      assertNoRowFits(sampled);
    } else {
      assertThat(sampled.status()).as(sampled.message()).isEqualTo(Status.EXHAUSTED);
      assertThat(sampled.rows().stream().map(projection).collect(toSet())).isEqualTo(expected);
      assertThat(Set.copyOf(candidates)).containsAll(sampled.rows());
    }
  }

  /** A term may divide by zero, and the strata still hold each row once. */
  @Property(seed = SEED, tries = 25)
  void steeringLosesNoRow(
      @ForAll("formulas") Tree formula,
      @ForAll("scalarTerms") Tree term,
      @ForAll("compared") List<String> distinctOn,
      @ForAll Strategy strategy)
      throws InterruptedException {
    Set<Object> expected = expected(formula, distinctOn);
    Assume.that(!expected.isEmpty());
    Steering steering = new Steering(List.of("y"), List.of(new TermShare(term.toString(), 30)));

    Sampled sampled =
        Sampled.of(
            script(formula),
            new Settings(strategy, 1, 3, true, distinctOn, steering),
            expected.size() + 1);

    assertThat(sampled.status()).as(sampled.message()).isEqualTo(Status.EXHAUSTED);
    assertThat(sampled.rows()).allMatch(formula.reference()::holds);
    assertThat(sampled.rows().stream().map(row -> projected(row, distinctOn)))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Property(seed = SEED, tries = 60)
  void aCountIsThatOfBruteForce(
      @ForAll("formulas") Tree formula, @ForAll("compared") List<String> distinctOn) {
    Set<Object> expected = expected(formula, distinctOn);
    Assume.that(!expected.isEmpty());

    assertThat(Tallies.of(script(formula), OptionalInt.of(3), distinctOn, Duration.ofSeconds(30)))
        .last()
        .isEqualTo(Tally.exactly(BigInteger.valueOf(expected.size())));
  }

  private static Set<Object> expected(Tree formula, List<String> distinctOn) {
    return BruteForce.rows(formula, YS, ZERO).stream()
        .filter(formula.reference()::holds)
        .map(row -> projected(row, distinctOn))
        .collect(toSet());
  }

  private static Object projected(Map<String, Object> row, List<String> distinctOn) {
    return distinctOn.isEmpty() ? row : distinctOn.stream().collect(toMap(name -> name, row::get));
  }

  private static String script(Tree formula) {
    return Tree.DECLARATIONS + "(assert (<= 0 y 1))(assert " + formula + ")";
  }

  @Provide
  Arbitrary<Tree> scalarTerms() {
    return Tree.formulas(2)
        .filter(
            term -> term.terms().noneMatch(each -> List.of("a", "f").contains(each.operator())));
  }

  /** Rows differ in witnesses too, so this asks only for each choice of what the formula reads. */
  @Property(seed = SEED, tries = 20)
  void exhaustedMeansEveryReadingOfComparedArrays(
      @ForAll("comparingFormulas") Tree formula, @ForAll Strategy strategy)
      throws InterruptedException {
    Reference meaning = formula.reference();
    Set<Object> expected =
        BruteForce.RANGE.stream()
            .flatMap(fallback -> BruteForce.rows(formula, YS, fallback).stream())
            .filter(row -> hasPossibleDefault(formula, row) && meaning.holds(row))
            .map(row -> reading(formula, row))
            .collect(toSet());

    Sampled sampled = sample(formula, strategy, List.of(), expected.isEmpty() ? 1 : 1_000_000);

    assertThat(sampled.rows()).doesNotHaveDuplicates();
    if (!expected.isEmpty()) {
      assertThat(sampled.status()).as(sampled.message()).isEqualTo(Status.EXHAUSTED);
      assertThat(sampled.rows().stream().map(row -> reading(formula, row)).collect(toSet()))
          .containsAll(expected);
    }
  }

  private static Sampled sample(Tree formula, Strategy strategy, List<String> distinctOn, long rows)
      throws InterruptedException {
    Sampled sampled = Sampled.of(script(formula), new Settings(strategy, 1, 3, distinctOn), rows);
    assertThat(sampled.rows()).allMatch(formula.reference()::holds);
    return sampled;
  }

  private static void assertNoRowFits(Sampled sampled) {
    if (sampled.rows().isEmpty()) {
      assertThat(sampled.status())
          .isEqualTo(
              sampled.message().contains("division by zero") ? Status.UNSUPPORTED : Status.UNSAT);
    } else {
      assertThat(sampled.message()).contains("no solution was found within --int-bits");
    }
  }

  private static boolean hasPossibleDefault(Tree formula, Map<String, Object> row) {
    Object fallback = ((Cells) row.get("a")).fallback();
    return fallback.equals(ZERO)
        || formula
            .terms()
            .filter(term -> term.operator().equals(Tree.CONSTANT_ARRAY))
            .anyMatch(term -> fallback.equals(term.args().get(0).reference().meaning().apply(row)));
  }

  /** The scalars, and the cell at each index. */
  private static Object reading(Tree formula, Map<String, Object> row) {
    List<Object> values = new ArrayList<>(List.of(row.get("x"), row.get("y")));
    for (BruteForce.Index index : BruteForce.indices(formula)) {
      Object key = index.key().meaning().apply(row);
      Cells table = (Cells) row.get(index.table());
      values.add(key == null ? null : table.entries().getOrDefault(List.of(key), table.fallback()));
    }
    return values;
  }

  @Provide
  Arbitrary<Tree> formulas() {
    return Tree.formulas(2).filter(formula -> isSmall(formula, 3));
  }

  @Provide
  Arbitrary<Tree> comparingFormulas() {
    return Tree.comparingFormulas().filter(formula -> isSmall(formula, 1));
  }

  @Provide
  Arbitrary<List<String>> compared() {
    return Arbitraries.of(
        List.of(List.of(), List.of("x"), List.of(), List.of("a", "f"), List.of()));
  }

  private static boolean isSmall(Tree formula, int mostIndices) {
    return BruteForce.indices(formula).size() <= mostIndices
        && BruteForce.rows(formula, YS, ZERO).stream().filter(formula.reference()::holds).count()
            <= MOST_ROWS;
  }
}
