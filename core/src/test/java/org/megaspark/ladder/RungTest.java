package org.megaspark.ladder;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.testing.Reference.call;
import static org.megaspark.testing.Reference.number;
import static org.megaspark.testing.Reference.symbol;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.diagram.Branching;
import org.megaspark.diagram.Counter;
import org.megaspark.diagram.Diagram;
import org.megaspark.rung.Rung;
import org.megaspark.simplify.Problem;
import org.megaspark.simplify.Reduction;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.work.Allowance;
import org.megaspark.work.Effort;
import org.megaspark.work.OutOfReach;

/** Each rung against brute force, on seeded random formulas. */
class RungTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 72);

  /** Of some hundred such tests, a sound rung passes all with room to spare. */
  private static final double MOST_UNEVEN = 6;

  /** With the second box, x and z are decided by bits. */
  private static Stream<Posed> problems() {
    return IntStream.range(0, FORMULAS)
        .mapToObj(
            number ->
                number % 5 == 0
                    ? Posed.of(Posed.random(number), -37, 40, 1, 3, 0, 66)
                    : Posed.of(Posed.random(number), -4, 5, -2, 3, -3, 4))
        .flatMap(Optional::stream);
  }

  @Test
  void aDiagramListsEachSolutionOnceAndDrawsThemEvenly() {
    int listed = 0;
    for (Posed posed : problems().toList()) {
      Set<List<Long>> solutions = posed.solutions();
      Allowance allowance = posed.algebra().allowance();
      for (Branching order : Branching.suiting(posed.problem(), allowance)) {
        Optional<Diagram> diagram =
            allowance.attempt(
                Effort.MOST_BUDGET,
                () ->
                    new Counter(posed.problem(), variable -> true, allowance)
                        .count(posed.problem().constraints(), order));
        assertThat(diagram.map(Rung::ranks).orElse(0L))
            .as(posed.formula().text())
            .isEqualTo(solutions.size());
        if (diagram.isPresent()) {
          assertThat(Set.copyOf(Posed.rows(diagram.get(), solutions.size(), true)))
              .as(posed.formula().text())
              .isEqualTo(solutions);
          assertEven(diagram.get(), solutions, posed);
          listed++;
        }
      }
    }
    assertThat(listed).isGreaterThan(FORMULAS / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0b1111, 0b1001, 0b0110, 0b0100})
  void theLadderCountsTheCombinationsOfTheComparedVariables(int compared) {
    for (Posed posed : problems().limit(FORMULAS / 2).toList()) {
      Function<List<Long>, List<Long>> projection =
          row ->
              IntStream.range(0, row.size())
                  .filter(column -> (compared >> column & 1) == 1)
                  .mapToObj(row::get)
                  .toList();
      Set<List<Long>> expected =
          posed.solutions().stream().map(projection).collect(Collectors.toSet());
      Ladder ladder =
          new Ladder(
              posed.algebra(),
              variable -> (compared >> variable & 1) == 1,
              1_000_000,
              ChainBuilder.Purpose.BULK,
              new SplittableRandom(1));
      Optional<Rung> rung =
          posed
              .algebra()
              .allowance()
              .attempt(100_000_000, () -> ladder.climb(posed.problem(), noSeeds(posed.problem())));
      assertThat(rung.map(Rung::ranks).orElse(0L))
          .as(posed.formula().text())
          .isEqualTo(expected.size());
      List<List<Long>> rows =
          rung.map(found -> Posed.rows(found, expected.size(), true)).orElse(List.of());
      assertThat(rows).as(posed.formula().text()).allMatch(posed::holds);
      assertThat(rows.stream().map(projection).collect(Collectors.toSet())).isEqualTo(expected);
    }
  }

  @Test
  void rejectionOverSolvedEqualitiesDrawsEverySolutionEvenly() {
    long drawn =
        problems()
            .filter(
                posed -> {
                  Optional<Rung> rung =
                      solved(
                          posed,
                          problem ->
                              new Relaxing(
                                      problem,
                                      Relaxing.TRIALS,
                                      new SplittableRandom(1),
                                      posed.algebra().allowance())
                                  .best(1_000_000)
                                  .orElseThrow(() -> new OutOfReach("too few pass"))
                                  .rung());
                  rung.ifPresent(found -> assertEven(found, posed.solutions(), posed));
                  return rung.isPresent();
                })
            .count();
    assertThat(drawn).isGreaterThan(FORMULAS / 2);
  }

  @Test
  void chainsDrawOnlySolutionsAndNearlyAllOfThem() {
    double[] shares =
        problems()
            .flatMap(
                posed ->
                    solved(
                        posed,
                        problem ->
                            new ChainBuilder(
                                    problem,
                                    1000,
                                    ChainBuilder.Purpose.BULK,
                                    new SplittableRandom(1),
                                    posed.algebra())
                                .build(noSeeds(problem)))
                        .map(
                            rung -> {
                              Set<List<Long>> solutions = posed.solutions();
                              Set<List<Long>> rows =
                                  Set.copyOf(Posed.rows(rung, 12 * solutions.size() + 256, false));
                              assertThat(solutions.containsAll(rows))
                                  .as(posed.formula().text())
                                  .isTrue();
                              return (double) rows.size() / solutions.size();
                            })
                        .stream())
            .mapToDouble(share -> share)
            .toArray();
    assertThat(shares).hasSizeGreaterThan(FORMULAS / 2);
    assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThan(0.98);
  }

  @Test
  void solvedEqualitiesOverWideRangesKeepEverySolutionOnce() {
    int solved = 0;
    for (int number = 0; number < FORMULAS / 6; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference sum =
          call(
              "+",
              call("*", number(random.nextInt(2, 9)), symbol("x")),
              call(
                  "*", number % 3 == 0 ? symbol("z") : number(-random.nextInt(2, 9)), symbol("y")));
      Reference formula =
          call(
              "and",
              symbol("p"),
              call(
                  "=",
                  number % 3 == 1 ? call("mod", sum, number(random.nextInt(2, 4))) : sum,
                  number % 2 == 0 ? number(1) : symbol("z")));
      Posed posed = Posed.of(formula, -200, 200, -30, 40, 1, 2).orElse(null);
      if (posed == null) {
        continue;
      }
      Allowance allowance = posed.algebra().allowance();
      Optional<Rung> rung =
          solved(
              posed,
              problem ->
                  new Counter(problem, variable -> true, allowance)
                      .count(problem.constraints(), Branching.suiting(problem, allowance).get(0)));
      if (rung.isPresent()) {
        List<List<Long>> rows = Posed.rows(rung.get(), (int) rung.get().ranks(), true);
        assertThat(Set.copyOf(rows))
            .as(formula.text())
            .hasSameSizeAs(rows)
            .isEqualTo(posed.solutions());
        solved++;
      }
    }
    assertThat(solved).isGreaterThan(FORMULAS / 12);
  }

  @Test
  void chainsWeighIslandsThatNoMoveJoins() {
    // Two cubes, far apart in a huge box. One has eight times the solutions of the other.
    Reference formula = call("or", cube(1_000_000, 1000), cube(700_000_000, 2000));
    Posed posed = Posed.of(formula, 0, 1 << 30, 0, 1 << 30, 0, 1 << 30).orElseThrow();
    Rung chains =
        posed
            .algebra()
            .allowance()
            .attempt(
                4_000_000,
                () ->
                    new ChainBuilder(
                            posed.problem(),
                            1_000_000,
                            ChainBuilder.Purpose.BULK,
                            new SplittableRandom(1),
                            posed.algebra())
                        .build(noSeeds(posed.problem())))
            .orElseThrow();
    List<List<Long>> rows = Posed.rows(chains, 20_000, false);
    assertThat(rows).allMatch(posed::holds);
    assertThat(rows.stream().filter(row -> row.get(0) < 2_000_000).count())
        .isBetween(20_000L / 40, 20_000L / 3);
  }

  @Test
  void aDiagramOfWholeLongsCountsExactlyAndDrawsEveryOrderEvenly() {
    Reference formula =
        call("and", call("distinct", symbol("x"), symbol("y"), symbol("z")), symbol("p"));
    long least = Long.MIN_VALUE;
    Posed posed = Posed.of(formula, least, ~least, least, ~least, least, ~least).orElseThrow();
    Allowance allowance = posed.algebra().allowance();
    Diagram diagram =
        new Counter(posed.problem(), variable -> true, allowance)
            .count(
                posed.problem().constraints(),
                Branching.suiting(posed.problem(), allowance).get(0));
    BigInteger all = ONE.shiftLeft(64);
    assertThat(diagram.count())
        .isEqualTo(all.multiply(all.subtract(ONE)).multiply(all.subtract(BigInteger.TWO)));
    List<List<Long>> rows = Posed.rows(diagram, 20_000, false);
    assertThat(rows).allMatch(posed::holds);
    assertThat(
            Posed.unevenness(
                rows.stream()
                    .map(row -> List.of(row.get(0) >> 62, row.get(1) >> 62, row.get(2) & 3))
                    .toList(),
                64))
        .isLessThan(MOST_UNEVEN);
  }

  @Test
  void aCircuitNeverPassesAWrongRowAndIsExactWithNoGuards() {
    long[] edges = {
      0,
      1,
      -1,
      2,
      -3,
      1L << 31,
      -(1L << 32),
      1L << 62,
      -(1L << 62),
      Long.MAX_VALUE,
      Long.MIN_VALUE,
      Long.MIN_VALUE + 1
    };
    int passed = 0;
    for (int number = 0; number < 10 * FORMULAS; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference formula =
          RandomFormulas.any(
              number % 2 == 0 ? RandomFormulas.Kind.LINEAR : RandomFormulas.Kind.NONLINEAR, random);
      Posed posed =
          Posed.of(
                  formula,
                  Long.MIN_VALUE,
                  Long.MAX_VALUE,
                  Long.MIN_VALUE,
                  Long.MAX_VALUE,
                  Long.MIN_VALUE,
                  Long.MAX_VALUE)
              .orElse(null);
      if (posed == null) {
        continue;
      }
      Allowance allowance = posed.algebra().allowance();
      CircuitBuilder builder = new CircuitBuilder(posed.problem().indices(), allowance);
      if (allowance
          .attempt(
              Effort.MOST_BUDGET,
              () -> posed.problem().constraints().stream().map(builder::require).toList())
          .isEmpty()) {
        continue;
      }
      long[][] columns = new long[4][64];
      for (int column = 0; column < 3; column++) {
        Arrays.setAll(
            columns[column],
            row ->
                random.nextBoolean()
                    ? edges[random.nextInt(edges.length)]
                    : random.nextLong() >> random.nextInt(64));
      }
      Arrays.setAll(columns[3], row -> row & 1);
      long[] masks = new long[64];
      builder.build().judge(builder.build().over(columns, 64), masks, 64);
      for (int row = 0; row < masks.length; row++) {
        List<Long> values =
            List.of(columns[0][row], columns[1][row], columns[2][row], columns[3][row]);
        if (masks[row] != 0 || !builder.build().hasGuards()) {
          assertThat(masks[row] != 0)
              .as("%s at %s", formula.text(), values)
              .isEqualTo(posed.holds(values));
        }
        passed += masks[row] != 0 ? 1 : 0;
      }
    }
    assertThat(passed).isGreaterThan(100 * FORMULAS);
  }

  private static Reference cube(long corner, long side) {
    return call(
        "and",
        Stream.of("x", "y", "z")
            .flatMap(
                name ->
                    Stream.of(
                        call("<=", number(corner), symbol(name)),
                        call("<", symbol(name), number(corner + side))))
            .toArray(Reference[]::new));
  }

  private static Optional<Rung> solved(Posed posed, Function<Problem, Rung> build) {
    Allowance allowance = posed.algebra().allowance();
    return allowance.attempt(
        100_000,
        () -> {
          Reduction solved = Reduction.thorough(posed.algebra(), posed.problem());
          return Joint.of(
              List.of(build.apply(solved.problem())),
              solved.definitions(),
              posed.problem().indices(),
              variable -> true,
              allowance);
        });
  }

  private static void assertEven(Rung rung, Set<List<Long>> solutions, Posed posed) {
    List<List<Long>> rows = Posed.rows(rung, Math.min(40_000, 200 * solutions.size()), false);
    assertThat(solutions.containsAll(rows)).as(posed.formula().text()).isTrue();
    assertThat(Posed.unevenness(rows, solutions.size()))
        .as(posed.formula().text())
        .isLessThan(MOST_UNEVEN);
  }

  private static Points noSeeds(Problem problem) {
    return new Points(problem.indices(), new long[problem.variables().size()][0], 0);
  }
}
