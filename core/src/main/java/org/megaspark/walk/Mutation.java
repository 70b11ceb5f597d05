package org.megaspark.walk;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;
import org.megaspark.widen.Domain;

/**
 * Changes one value of a row, blindly. The result is often no model, but when it is, it can lie in
 * another implicant, where no walk goes: a Bool flips, or two values meet.
 */
public final class Mutation {
  private final Domain domain;
  private final List<BigInteger> numerals;

  public Mutation(Domain domain) {
    this.domain = domain;
    numerals =
        Stream.concat(
                Stream.of(ZERO),
                domain.analysis().formula().terms().stream()
                    .filter(term -> term.op() == Op.NUMERAL)
                    .map(Term::numeral))
            .toList();
  }

  /** A candidate that differs from the seed in one scalar or one cell, if in anything. */
  public Seed of(Seed seed, SplittableRandom random) {
    List<Value> values = seed.model().values();
    if (values.isEmpty()) {
      return seed;
    }
    int symbol = random.nextInt(values.size());
    if (!(values.get(symbol) instanceof Table table)) {
      values.set(
          symbol, Value.of(changed(symbol, seed.model().scalar(symbol), seed.model(), random)));
    } else if (!table.entries().isEmpty()) {
      List<BigInteger> key =
          List.copyOf(table.entries().keySet()).get(random.nextInt(table.entries().size()));
      values.set(
          symbol,
          table.with(key, Value.of(changed(symbol, table.at(key).number(), seed.model(), random))));
    }
    return new Seed(Model.of(values), seed.witnesses());
  }

  private BigInteger changed(int symbol, BigInteger value, Model model, SplittableRandom random) {
    Sort sort = domain.symbols().get(symbol).sort().value();
    if (sort.isBool()) {
      return ONE.subtract(value);
    } else if (sort.isNumbered()) {
      return changedNumber(symbol, value, model, random).mod(BigInteger.valueOf(sort.elements()));
    } else if (!sort.isBitVector()) {
      return changedNumber(symbol, value, model, random);
    }
    return switch (random.nextInt(3)) {
      case 0 -> value.flipBit(random.nextInt(sort.width()));
      case 1 -> Stride.MIXED.pick(Interval.unsigned(sort.width()), ZERO, random);
      default -> Numbers.unsigned(changedNumber(symbol, value, model, random), sort.width());
    };
  }

  private BigInteger changedNumber(
      int symbol, BigInteger value, Model model, SplittableRandom random) {
    BigInteger nudge = BigInteger.valueOf(random.nextInt(3) - 1);
    return switch (random.nextInt(5)) {
      case 0 -> value.add(nudge);
      case 1 -> value.negate();
      case 2 -> numerals.get(random.nextInt(numerals.size())).add(nudge);
      case 3 ->
          model.value(random.nextInt(model.size())) instanceof Value.Int other
              ? other.number()
              : nudge;
      default -> Stride.NEAR.pick(domain.widths().range(symbol, Sort.INT), ZERO, random);
    };
  }
}
