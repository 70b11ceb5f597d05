package org.megaspark.widen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.model.Valuation;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.testing.RandomVectors;
import org.megaspark.value.Value;

/** Regions around the models of bit-vector formulas, against the exact evaluator. */
@Timeout(120)
class VectorWideningTest {
  private static final int FORMULAS = Integer.getInteger("formulas", 60);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 63, 64, 65, 128, 300})
  void everyRowOfARegionIsAModel(int width) {
    int roomy = 0;
    for (int number = 0; number < FORMULAS; number++) {
      SplittableRandom random = new SplittableRandom(1000L * width + number);
      String script =
          RandomVectors.script(
              width, List.of(RandomVectors.Extra.values()).get(number % 4), random);
      Formula formula = RandomFormulas.read(script);
      Seeds seeds = seeds(formula);
      Ranges ranges = new Ranges(seeds.domain().analysis());
      for (int tries = 0; tries < 8; tries++) {
        Optional<Seed> seed = seeds.admit(seeds.witnessed(RandomVectors.row(formula, random)));
        if (seed.isPresent()) {
          Valuation valuation = seeds.evaluate(seed.get());
          assertThat(formula.terms())
              .filteredOn(term -> term.sort().isBitVector() && valuation.isDefined(term))
              .allMatch(
                  term -> ranges.of(term).contains(valuation.number(term)),
                  "within its range in " + script);
          Region region =
              region(
                  seeds,
                  seed.get(),
                  List.of(Basis.PAPER, Basis.SOLVED, Basis.EDGES).get(tries % 3),
                  random);
          roomy += region.capacity() > 1 ? 1 : 0;
          assertThat(region.seed()).as(script).isEqualTo(seed.get().model());
          for (int point = 0; point < 8; point++) {
            Model row =
                point % 2 == 0 ? Corners.any(region, random) : Corners.corner(region, random);
            assertThat(seeds.admit(seeds.witnessed(row))).as("%s at %s", script, row).isPresent();
            assertThat(number % 4 == 3 || region.contains(Seed.of(row), seeds.domain().axes()))
                .as("%s holds %s", script, row)
                .isTrue();
          }
        }
      }
    }
    assertThat(roomy).isGreaterThan(FORMULAS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (= (bvand x #x0f03) #x0100)                                   | 256   | 1024
          (and (bvule #x0100 x) (= ((_ extract 1 0) x) #b00))           | 256   | 16320
          (= ((_ extract 15 8) x) ((_ extract 7 0) x))                  | 257   | 256
          (bvslt x #x0000)                                              | 40000 | 32768
          (= (bvor (bvlshr x #x0004) #x00ff) #x01ff)                    | 4096  | 4096
          """)
  void aRegionHasJustTheBitsFixedThatMustStay(String assertion, long seed, long rows) {
    Seeds seeds =
        seeds(RandomFormulas.read("(declare-const x (_ BitVec 16))(assert " + assertion + ")"));
    Seed start = Seed.of(Model.of(List.of(Value.of(seed))));
    assertThat(region(seeds, start, Basis.SOLVED, new SplittableRandom(1)).capacity())
        .isEqualTo(rows);
  }

  @Test
  void aSymbolThatIsReadBitByBitIsPinnedPastSomeCuts() {
    String bits =
        IntStream.range(0, 2000)
            .mapToObj(bit -> "((_ extract " + bit + " " + bit + ") x)")
            .collect(Collectors.joining(" "));
    Seeds seeds =
        seeds(
            RandomFormulas.read(
                "(declare-const x (_ BitVec 2000))(assert (bvult (concat "
                    + bits
                    + ") (bvnot (_ bv0 2000))))"));
    SplittableRandom random = new SplittableRandom(1);
    Region region = region(seeds, Seed.of(Model.of(List.of(Value.of(5)))), Basis.SOLVED, random);
    assertThat(region.slots()).hasSizeBetween(100, 130);
    assertThat(seeds.admit(Seed.of(Corners.corner(region, random)))).isPresent();
  }

  private static Region region(Seeds seeds, Seed seed, Basis basis, SplittableRandom random) {
    Polytope polytope = seeds.polytope(seed, basis, random);
    return RegionBuilder.of(GreedyWidening.around(polytope, polytope.origin(), random));
  }

  private static Seeds seeds(Formula formula) {
    return new Seeds(
        Domain.unprojected(
            new FormulaAnalysis(formula), Widths.uniform(formula.symbols().size(), 64)));
  }
}
