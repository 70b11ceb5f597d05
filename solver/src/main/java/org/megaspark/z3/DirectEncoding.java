package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import com.microsoft.z3.Native;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.model.Seed;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.seed.Wish;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;
import org.megaspark.widen.Domain;

/** The formula as it is written, with a {@link TableEncoding} for its arrays and functions. */
final class DirectEncoding implements Encoding {
  private final Z3 z3;
  private final Domain domain;
  private final Translation translation;
  private final TableEncoding tables;
  private final Vectors vectors;

  DirectEncoding(Z3 z3, Domain domain, Translation.Tables form) {
    this.z3 = z3;
    this.domain = domain;
    vectors = new Vectors(z3);
    translation = new Translation(z3, domain.analysis(), form);
    tables = new TableEncoding(z3, domain.analysis(), translation);
  }

  @Override
  public List<Long> assertions() {
    List<Long> assertions = new ArrayList<>();
    for (Term conjunct : domain.analysis().formula().conjuncts()) {
      assertions.add(translation.of(conjunct));
      if (domain.analysis().isPartial(conjunct)) {
        assertions.add(translation.defined(conjunct));
      }
    }
    for (int symbol = 0; symbol < domain.symbols().size(); symbol++) {
      Sort sort = domain.symbols().get(symbol).sort();
      if (sort.hasFewElements()) {
        assertions.add(z3.within(translation.symbol(symbol), Widths.ofFixed(sort)));
      }
    }
    assertions.addAll(tables.assertions());
    return assertions;
  }

  @Override
  public long condition(Wish wish) {
    if (wish instanceof Wish.Value value) {
      return within(value);
    } else if (wish instanceof Wish.Masked masked) {
      int width = masked.term().sort().width();
      return z3.equal(
          vectors.fold(
              Native::mkBvand,
              translation.of(masked.term()),
              vectors.constant(masked.mask(), width)),
          vectors.constant(masked.bits(), width));
    } else if (wish instanceof Wish.Bit bit && bit.term().sort().isBitVector()) {
      BigInteger mask = ONE.shiftLeft(bit.position());
      return condition(new Wish.Masked(bit.term(), mask, bit.set() ? mask : ZERO));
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
    } else if (wish instanceof Wish.BesidesDefaults) {
      return tables.defaultsIgnored();
    }
    Wish.Width width = (Wish.Width) wish;
    Interval range = Interval.signed(width.bits());
    Sort sort = domain.symbols().get(width.symbol()).sort();
    if (sort.isTable()) {
      return tables.fits(width.symbol(), range);
    }
    return sort.isInt() ? z3.within(translation.symbol(width.symbol()), range) : z3.truth(true);
  }

  @Override
  public long outside(Region region) {
    return z3.not(new Membership(z3, domain, translation, tables, region).condition());
  }

  @Override
  public Seed read(long model) {
    return new ModelReader(z3, domain, translation, tables, model).seed();
  }

  @Override
  public long[] reals() {
    return domain.analysis().formula().terms().stream()
        .filter(term -> term.isVariable() && term.sort().isReal())
        .mapToLong(translation::of)
        .toArray();
  }

  private long within(Wish.Value wish) {
    long term = translation.of(wish.term());
    BigInteger low = wish.low();
    BigInteger high = wish.high();
    if (wish.term().sort().isBool()) {
      return ONE.equals(low) ? term : z3.not(term);
    } else if (wish.term().sort().isBitVector()) {
      int width = wish.term().sort().width();
      return vectors.within(
          term,
          width,
          new Interval(low == null ? ZERO : low, high == null ? Numbers.mask(width) : high));
    } else if (low == null) {
      return z3.atMost(term, z3.number(requireNonNull(high)));
    }
    return high == null
        ? z3.atLeast(term, z3.number(low))
        : z3.within(term, new Interval(low, high));
  }
}
