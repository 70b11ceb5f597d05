package org.megaspark.walk;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.implicant.Linear;
import org.megaspark.model.Seed;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.Reference;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Fixtures;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.Seeds;

class WalkTest {
  @ParameterizedTest
  @EnumSource
  void everyPointOfAWalkIsAModel(RandomFormulas.Kind kind) {
    int moves = 0;
    for (int number = 0; number < 300; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Reference reference = RandomFormulas.any(kind, random);
      Formula formula = RandomFormulas.read(reference);
      Seeds seeds = Fixtures.seeds(formula);
      Optional<Seed> seed = seeds.admit(Fixtures.candidate(seeds.domain(), random));
      if (seed.isPresent()) {
        Polytope polytope =
            seeds.polytope(
                seed.get(),
                List.of(Basis.SOLVED, Basis.EDGES, Basis.SIGNS).get(number % 3),
                random);
        Walker walker = new Walker(new Directions(polytope), polytope.origin(), random);
        for (Stride stride : Stride.values()) {
          moves += walker.sweep(stride) ? 1 : 0;
          assertThat(reference.holds(RandomFormulas.named(formula, walker.seed().model())))
              .as("%s at %s", reference.text(), walker.seed())
              .isTrue();
        }
      }
    }
    assertThat(moves).isGreaterThan(300);
  }

  @Test
  void aStepPastTheEdgeNeverYieldsAThirdTruthValue() {
    Seeds seeds =
        Fixtures.seeds(
            RandomFormulas.read("(declare-const p Bool)(declare-const q Bool)(assert (or p q))"));
    assertThat(seeds.admit(Fixtures.seed(1, 2))).isEmpty();
    assertThat(seeds.admit(Fixtures.seed(1, -1))).isEmpty();
    assertThat(seeds.admit(Fixtures.seed(1, 1))).isPresent();
  }

  @Test
  void aRecessionDirectionLoosensWhatCanBeLoosened() {
    Linear x = Linear.of(0);
    Linear y = Linear.of(1);
    Linear z = Linear.of(2);
    List<Linear> thin =
        List.of(
            x.times(BigInteger.valueOf(100)).plus(BigInteger.valueOf(-99), y),
            y.times(BigInteger.valueOf(100)).plus(BigInteger.valueOf(-103), x));
    Linear direction =
        Recession.of(
                Stream.concat(thin.stream(), Stream.of(z.minus(y), y.minus(z))).toList(),
                flops -> {})
            .orElseThrow();
    assertThat(thin).allMatch(bound -> bound.valueAt(direction::coefficientOf).signum() < 0);
    assertThat(direction.coefficientOf(2)).isEqualTo(direction.coefficientOf(1));
    assertThat(
            Recession.of(List.of(x.minus(y), y.minus(z), z.minus(x), x, x.negate()), flops -> {}))
        .isEmpty();
  }

  @Test
  void theCubeTestSolvesARoomyConjunction() {
    Seeds seeds =
        Fixtures.seeds(
            RandomFormulas.read(
                "(declare-const x Int)(declare-const y Int)(assert (< (* 100 x) (- (* 99 y) 7)))(assert (not (> (* 100 y) (* 103 x))))"));
    assertThat(
            seeds.admit(
                Cube.of(seeds.domain().analysis()).orElseThrow().solve(List.of(), flops -> {})))
        .isPresent();
  }
}
