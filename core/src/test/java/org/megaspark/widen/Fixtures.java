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
import org.megaspark.model.Table;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.term.Scalar;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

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
    return Seed.of(Model.of(Arrays.stream(values).mapToObj(BigInteger::valueOf).toList()));
  }

  /** Any values, mostly small ones so that indices meet. All comparisons get a witness. */
  public static Seed candidate(Domain domain, SplittableRandom random) {
    List<Object> values = new ArrayList<>();
    for (Symbol symbol : domain.symbols()) {
      Sort sort = symbol.sort();
      Map<List<BigInteger>, BigInteger> cells = new HashMap<>();
      for (int i = sort.isTable() ? random.nextInt(6) : 0; i > 0; i--) {
        cells.put(
            sort.arguments().stream().map(argument -> value(argument, random)).toList(),
            value(sort.value(), random));
      }
      values.add(
          sort.isTable()
              ? Table.of(value(sort.value(), random), cells)
              : value(sort.value(), random));
    }
    Map<Integer, List<BigInteger>> witnesses = new TreeMap<>();
    for (int number = 0; number < domain.analysis().arrays().comparisons().size(); number++) {
      witnesses.put(number, List.of(value(Scalar.INT, random)));
    }
    return new Seed(Model.of(values), witnesses);
  }

  private static BigInteger value(Scalar sort, SplittableRandom random) {
    if (sort == Scalar.BOOL) {
      return BigInteger.valueOf(random.nextInt(2));
    }
    return BigInteger.valueOf(
        random.nextInt(10) == 0 ? random.nextLong() >> random.nextInt(64) : random.nextInt(-3, 4));
  }
}
