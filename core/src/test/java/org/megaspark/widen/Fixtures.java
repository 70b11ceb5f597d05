package org.megaspark.widen;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Domains, seeds and boxes for the tests of widening. */
public final class Fixtures {
  private Fixtures() {}

  public static Seeds seeds(Formula formula, int bits, List<Integer> compared) {
    return new Seeds(
        new Domain(
            new FormulaAnalysis(formula),
            Widths.uniform(formula.symbols().size(), bits),
            compared));
  }

  public static Seeds seeds(Formula formula) {
    return seeds(formula, 64, IntStream.range(0, formula.symbols().size()).boxed().toList());
  }

  public static Seed seed(long... values) {
    return Seed.of(Model.ofNumbers(Arrays.stream(values).mapToObj(BigInteger::valueOf).toList()));
  }

  /** Any values, mostly small ones so that indices meet. All comparisons get a witness. */
  public static Seed candidate(Domain domain, SplittableRandom random) {
    List<Value> values = new ArrayList<>();
    for (Symbol symbol : domain.symbols()) {
      Sort sort = symbol.sort();
      Map<List<BigInteger>, Value> cells = new HashMap<>();
      for (int i = sort.isTable() ? random.nextInt(6) : 0; i > 0; i--) {
        cells.put(
            sort.arguments().stream().map(argument -> value(argument, random)).toList(),
            Value.of(value(sort.value(), random)));
      }
      values.add(
          sort.isTable()
              ? Table.of(Value.of(value(sort.value(), random)), cells)
              : Value.of(value(sort.value(), random)));
    }
    Map<Integer, List<BigInteger>> witnesses = new TreeMap<>();
    for (int number = 0; number < domain.analysis().arrays().comparisons().size(); number++) {
      witnesses.put(number, List.of(value(Sort.INT, random)));
    }
    return new Seed(Model.of(values), witnesses);
  }

  private static BigInteger value(Sort sort, SplittableRandom random) {
    if (sort.isBool()) {
      return BigInteger.valueOf(random.nextInt(2));
    }
    return BigInteger.valueOf(
        random.nextInt(10) == 0 ? random.nextLong() >> random.nextInt(64) : random.nextInt(-3, 4));
  }
}
