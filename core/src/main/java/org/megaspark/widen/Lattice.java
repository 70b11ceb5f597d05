package org.megaspark.widen;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.implicant.Linear;
import org.megaspark.implicant.Unknown;
import org.megaspark.implicant.Unknowns;
import org.megaspark.value.Numbers;

/**
 * Solves linear equalities over the integers. Each solved unknown gets a definition over the free
 * ones, and every change of unknowns is unimodular. So the free unknowns are coordinates: each
 * integer point of them is one solution, and each is a form over the original unknowns.
 *
 * <p>A product is never free to choose. It stays a function of its factors while equalities can be
 * solved around it, and becomes linear, by pinning all factors but one, when they cannot.
 */
final class Lattice {
  private static final int UNBOUNDED = Integer.MAX_VALUE / 4;

  /** In one product in so many, any factor that can move may stay, whatever its play. */
  private static final int ANY_FACTOR_ODDS = 3;

  /** A pivot's score has a random part below this, which only breaks ties. */
  private static final int TIE_BREAKS = 256;

  private final Domain domain;
  private final Unknowns unknowns;
  private final SplittableRandom random;
  private final Map<Integer, Linear> definitions = new HashMap<>();
  private final BitSet solved = new BitSet();
  private final Bounds stated;
  private final Map<Integer, Integer> aliasBits = new HashMap<>();

  /** {@code stated} only guides the choice of what to solve for. */
  Lattice(Domain domain, Unknowns unknowns, Bounds stated, SplittableRandom random) {
    this.domain = domain;
    this.unknowns = unknowns;
    this.stated = stated;
    this.random = random;
  }

  /** The same form over unknowns that are not solved. */
  Linear resolve(Linear form) {
    return form.substitute(
        solved::get,
        unknown -> {
          Linear definition = resolve(requireNonNull(definitions.get(unknown)));
          definitions.put(unknown, definition);
          return definition;
        });
  }

  /** Solves short equalities first, since they cause the least fill-in. */
  void solveAll(List<Linear> zeros) {
    List<Linear> order = Shuffle.of(zeros, random);
    order.sort(Comparator.comparingInt(Linear::size));
    order.forEach(this::solve);
  }

  /** Makes a form 0. It is so at the seed. */
  void solve(Linear zero) {
    for (Linear form = resolve(zero).reduced();
        !form.isConstant();
        form = resolve(form).reduced()) {
      int pivot = pivot(form);
      if (pivot >= 0) {
        eliminate(form, pivot);
        return;
      } else if (form.mentions(unknowns::isProduct)) {
        linearizeProductsOf(form);
      } else {
        shrinkCoefficients(form);
      }
    }
  }

  /**
   * Makes a form a coordinate of its own, in place of an unknown that has more play than it, so
   * that a box or a step can follow a thin slab. Does nothing if no unknown can give way.
   */
  void rebase(Linear bound, int playBits) {
    Linear form = resolve(bound).reduced();
    int pivot = form.size() < 2 || form.mentions(unknowns::isProduct) ? -1 : pivot(form);
    if (pivot >= 0 && !isCompared(form.unknown(pivot)) && bits(form.unknown(pivot)) > playBits) {
      int alias = unknowns.append(new Unknown.Alias(form));
      aliasBits.put(alias, playBits);
      eliminate(form.minus(Linear.of(alias)), pivot);
    }
  }

  void linearizeProductsOf(Linear form) {
    for (int i = 0; i < form.size(); i++) {
      if (unknowns.isProduct(form.unknown(i))) {
        linearize(form.unknown(i));
      }
    }
  }

  /** Pins all factors but one: mostly the one with most play stays, sometimes any. */
  void linearize(int product) {
    if (solved.get(product)) {
      return;
    }
    List<Linear> factors = Shuffle.of(unknowns.factors(product), random);
    factors.forEach(this::linearizeProductsOf);
    boolean byPlay = random.nextInt(ANY_FACTOR_ODDS) > 0;
    factors.sort(Comparator.comparingInt(factor -> freedom(resolve(factor), byPlay)));
    Linear last = factors.remove(factors.size() - 1);
    BigInteger scale = ONE;
    for (int i = 0; i < factors.size() && scale.signum() != 0; i++) {
      scale = scale.multiply(unknowns.value(factors.get(i)));
    }
    List<Linear> pinned =
        scale.signum() == 0
            ? factors.stream()
                .filter(factor -> unknowns.value(factor).signum() == 0)
                .limit(1)
                .toList()
            : factors;
    if (!solved.get(product)) {
      define(product, last.times(scale));
      pinned.forEach(factor -> solve(unknowns.pinned(factor)));
    }
  }

  /** Every unknown that is neither solved nor a table's placeholder. Products are among them. */
  int[] unsolved() {
    int symbols = domain.symbols().size();
    return IntStream.range(0, unknowns.size())
        .filter(
            unknown ->
                !solved.get(unknown)
                    && (unknown >= symbols || !domain.symbols().get(unknown).sort().isTable()))
        .toArray();
  }

  private int freedom(Linear factor, boolean byPlay) {
    int most = IntStream.range(0, factor.size()).map(i -> bits(factor.unknown(i))).max().orElse(0);
    return byPlay ? most : Math.min(most, 1);
  }

  /** The position of the best unknown to solve for, or -1: the box is left to the narrow ones. */
  private int pivot(Linear form) {
    BitSet underProducts = new BitSet();
    markUnderProducts(form, underProducts);
    int best = -1;
    long bestScore = Long.MIN_VALUE;
    for (int i = 0; i < form.size(); i++) {
      int unknown = form.unknown(i);
      if (form.coefficient(i).abs().equals(ONE) && !underProducts.get(unknown)) {
        long score =
            (isCompared(unknown) ? -(1L << 60) : 0)
                + (long) TIE_BREAKS * bits(unknown)
                + random.nextInt(TIE_BREAKS);
        if (score > bestScore) {
          best = i;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Marks the products of a form and all that they depend on: solving for one makes a cycle. */
  private void markUnderProducts(Linear form, BitSet marked) {
    for (int i = 0; i < form.size(); i++) {
      int unknown = form.unknown(i);
      if (unknowns.isProduct(unknown) && !marked.get(unknown)) {
        marked.set(unknown);
        for (Linear factor : unknowns.factors(unknown)) {
          Linear resolved = resolve(factor);
          markUnderProducts(resolved, marked);
          IntStream.range(0, resolved.size())
              .forEach(position -> marked.set(resolved.unknown(position)));
        }
      }
    }
  }

  /** One step of Euclid's algorithm: a new coordinate leaves every other coefficient smaller. */
  private void shrinkCoefficients(Linear form) {
    int least = 0;
    for (int i = 1; i < form.size(); i++) {
      if (form.coefficient(i).abs().compareTo(form.coefficient(least).abs()) < 0) {
        least = i;
      }
    }
    Linear.Builder builder = new Linear.Builder();
    for (int i = 0; i < form.size(); i++) {
      builder.add(
          Numbers.nearestDiv(form.coefficient(i), form.coefficient(least)), form.unknown(i));
    }
    Linear coordinate = builder.build();
    int replaced = form.unknown(least);
    int alias = unknowns.append(new Unknown.Alias(coordinate));
    define(replaced, Linear.of(alias).minus(coordinate.minus(Linear.of(replaced))));
  }

  private void eliminate(Linear zero, int position) {
    int unknown = zero.unknown(position);
    define(unknown, Linear.of(unknown).plus(zero.coefficient(position).negate(), zero));
  }

  private void define(int unknown, Linear definition) {
    definitions.put(unknown, definition);
    solved.set(unknown);
  }

  private int bits(int unknown) {
    BigInteger play = stated.play(Linear.of(unknown));
    return play == null ? aliasBits.getOrDefault(unknown, UNBOUNDED) : play.bitLength();
  }

  private boolean isCompared(int unknown) {
    return domain.isProjected()
        && domain.compares(
            unknowns.meaning(unknown) instanceof Unknown.Cell cell ? cell.symbol() : unknown);
  }
}
