package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.term.Scalar;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.widen.Domain;

/**
 * The formula as it is written. Each comparison of arrays gets a witness: constants that name an
 * index where the two differ, if they do, so that a model tells which cell makes the difference.
 */
final class IntegerEncoding implements Encoding {
  private final Z3 z3;
  private final Domain domain;
  private final ArrayClasses arrays;
  private final Translation translation;
  private final List<long[]> witnesses = new ArrayList<>();

  IntegerEncoding(Z3 z3, Domain domain) {
    this.z3 = z3;
    this.domain = domain;
    arrays = domain.anatomy().arrays();
    translation = new Translation(z3, domain.anatomy());
    for (ArrayClasses.Comparison pair : arrays.comparisons()) {
      witnesses.add(
          Arrays.stream(z3.sorts(pair.left().sort().arguments())).map(z3::constant).toArray());
    }
  }

  Translation translation() {
    return translation;
  }

  long[] witness(int comparison) {
    return witnesses.get(comparison);
  }

  /** The numbers of the comparisons within a class. */
  List<Integer> comparisons(ArrayClasses.Family family) {
    return IntStream.range(0, witnesses.size())
        .filter(
            number ->
                arrays.of(arrays.comparisons().get(number).left()).number() == family.number())
        .boxed()
        .toList();
  }

  @Override
  public List<Long> assertions() {
    List<Long> assertions = new ArrayList<>();
    for (Term conjunct : domain.anatomy().formula().conjuncts()) {
      assertions.add(translation.of(conjunct));
      if (domain.anatomy().isPartial(conjunct)) {
        assertions.add(translation.defined(conjunct));
      }
    }
    for (int number = 0; number < witnesses.size(); number++) {
      long left = translation.of(arrays.comparisons().get(number).left());
      long right = translation.of(arrays.comparisons().get(number).right());
      assertions.add(
          z3.or(
              z3.equal(left, right),
              z3.not(
                  z3.equal(z3.select(left, witness(number)), z3.select(right, witness(number))))));
    }
    return assertions;
  }

  @Override
  public long condition(Wish wish) {
    if (wish instanceof Wish.Value value) {
      return within(value);
    } else if (wish instanceof Wish.Bit bit) {
      BigInteger weight = ONE.shiftLeft(bit.position());
      long low =
          z3.keep(
              Native.mkMod(
                  z3.context(), translation.of(bit.term()), z3.number(weight.shiftLeft(1))));
      long set = z3.atLeast(low, z3.number(weight));
      return bit.set() ? set : z3.not(set);
    } else if (wish instanceof Wish.All all) {
      return z3.and(all.parts().stream().mapToLong(this::condition).toArray());
    } else if (wish instanceof Wish.Not not) {
      return z3.not(condition(not.wish()));
    }
    Wish.Width width = (Wish.Width) wish;
    return fits(width.symbol(), Interval.signed(width.bits()));
  }

  @Override
  public long outside(Region region) {
    return z3.not(new Membership(z3, domain, this, region).condition());
  }

  @Override
  public Seed read(long model) {
    return new ModelReader(z3, domain, this, model).seed();
  }

  private long within(Wish.Value wish) {
    long term = translation.of(wish.term());
    BigInteger low = wish.low();
    BigInteger high = wish.high();
    if (wish.term().sort().isBool()) {
      return ONE.equals(low) ? term : z3.not(term);
    } else if (low == null) {
      return z3.atMost(term, z3.number(requireNonNull(high)));
    }
    return high == null
        ? z3.atLeast(term, z3.number(low))
        : z3.within(term, new Interval(low, high));
  }

  private long fits(int symbol, Interval range) {
    Sort sort = domain.symbols().get(symbol).sort();
    if (!sort.isTable()) {
      return z3.within(translation.symbol(symbol), range);
    }
    ArrayClasses.Family family = arrays.ofSymbol(symbol);
    List<Long> parts = new ArrayList<>();
    for (List<Term> index : family.indices()) {
      parts.add(
          z3.or(
              z3.not(translation.defined(index)), cellFits(symbol, translation.of(index), range)));
    }
    comparisons(family).forEach(number -> parts.add(cellFits(symbol, witness(number), range)));
    if (sort.value() == Scalar.INT) {
      family.constants().forEach(term -> parts.add(z3.within(translation.of(term), range)));
    }
    return z3.and(parts);
  }

  private long cellFits(int symbol, long[] key, Interval range) {
    Sort sort = domain.symbols().get(symbol).sort();
    LongStream keys =
        IntStream.range(0, key.length)
            .filter(i -> sort.arguments().get(i) == Scalar.INT)
            .mapToLong(i -> key[i]);
    LongStream cell =
        sort.value() == Scalar.INT
            ? LongStream.of(translation.cell(symbol, key))
            : LongStream.empty();
    return z3.and(LongStream.concat(keys, cell).map(term -> z3.within(term, range)).toArray());
  }
}
