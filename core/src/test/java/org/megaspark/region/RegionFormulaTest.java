package org.megaspark.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.model.Seed;
import org.megaspark.term.Arguments;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Table;
import org.megaspark.value.Value;
import org.megaspark.widen.Basis;
import org.megaspark.widen.Corners;
import org.megaspark.widen.Fixtures;
import org.megaspark.widen.GreedyWidening;
import org.megaspark.widen.Polytope;
import org.megaspark.widen.RegionBuilder;
import org.megaspark.widen.Seeds;

class RegionFormulaTest {
  @ParameterizedTest
  @EnumSource
  void theFormulaHoldsOfJustTheRowsThatTheRegionContains(RandomFormulas.Kind kind) {
    int[] verdicts = new int[2];
    for (int number = 0; number < 300; number++) {
      SplittableRandom random = new SplittableRandom(number);
      Formula formula = RandomFormulas.read(RandomFormulas.any(kind, random));
      boolean projected = number % 3 == 0;
      List<Integer> compared =
          IntStream.range(0, formula.symbols().size())
              .filter(symbol -> !projected || random.nextBoolean())
              .boxed()
              .toList();
      Seeds seeds = Fixtures.seeds(formula, 64, compared);
      Seed seed = seeds.admit(Fixtures.candidate(seeds.domain(), random)).orElse(null);
      if (seed == null) {
        continue;
      }
      Polytope polytope = seeds.polytope(seed, projected ? Basis.SOLVED : Basis.PRODUCTS, random);
      Region region = RegionBuilder.of(GreedyWidening.around(polytope, polytope.origin(), random));
      RegionFormula terms =
          new RegionFormula(region, formula.symbols(), RegionFormula.Slots.KEYS_READ_BACK);
      for (int i = 0; i < 12; i++) {
        Seed row =
            i % 2 == 0
                ? new Seed(Corners.corner(region, random), seed.witnesses())
                : Fixtures.candidate(seeds.domain(), random);
        boolean inside = region.contains(row, seeds.domain().axes());
        assertThat(holds(terms, row, compared))
            .as("%s at %s", formula.root(), row)
            .isEqualTo(inside);
        verdicts[inside ? 1 : 0]++;
      }
    }
    assertThat(Arrays.stream(verdicts)).allMatch(count -> count > 100);
  }

  private static boolean holds(RegionFormula formula, Seed row, List<Integer> compared) {
    Function<Term, Value> values =
        formula.translation(
            (term, args) -> term.op().meaning().exact().of(new At(formula, row, term, args)));
    return formula.ranges().stream()
            .allMatch(range -> range.values().contains(values.apply(range.slot()).number()))
        && compared.stream()
            .allMatch(symbol -> is(row.model().value(symbol), formula.definition(symbol), values));
  }

  private static boolean is(
      Value value, RegionFormula.Definition definition, Function<Term, Value> values) {
    Value defined = values.apply(definition.value());
    if (value instanceof Table) {
      defined = Table.constant(defined);
    }
    for (RegionFormula.Cell cell : definition.cells()) {
      defined =
          defined
              .table()
              .with(
                  cell.key().stream().map(values).map(Value::number).toList(),
                  values.apply(cell.value()));
    }
    return value.equals(defined);
  }

  private record At(RegionFormula formula, Seed row, Term term, List<Value> args)
      implements Arguments {
    @Override
    public Value valueOrNull(int position) {
      return args.get(position);
    }

    @Override
    public Value symbol() {
      return formula
          .witness(term)
          .map(witness -> Value.of(row.witness(witness.comparison(), witness.position())))
          .orElseGet(() -> row.model().value(formula.symbolOf(term)));
    }
  }
}
