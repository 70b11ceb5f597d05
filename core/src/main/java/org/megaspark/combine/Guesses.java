package org.megaspark.combine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.megaspark.term.Formula;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.widen.Shuffle;

/**
 * Guesses changes with no solver: a step or a flipped bit of one symbol, a transfer between two, or
 * a swap. The two share a long sum or a {@code distinct}, which a swap leaves as it is. Where a
 * swap breaks another assertion, a symbol of that is swapped too, with the one that is declared as
 * far from it: so two rows of a matrix trade a stretch.
 */
final class Guesses {
  /**
   * A guess has up to 2^5 swaps, each scale as likely: short ones combine best, and long ones get
   * far.
   */
  private static final int MOST_SWAPS_BITS = 5;

  /** So many terms of a broken assertion are searched for its symbols. */
  private static final int MOST_VISITED = 64;

  /** A sum of fewer addends is mostly a definition, whose symbols are not alike. */
  private static final int LEAST_PEERS = 4;

  /** One guess in so many is a step, and as many are transfers. */
  private static final int STEP_ODDS = 8;

  private final TermGraph graph;
  private final Formula formula;
  private final Scalars scalars;
  private final SplittableRandom random;
  private final int[] sums;

  Guesses(TermGraph graph, Formula formula, Scalars scalars, SplittableRandom random) {
    this.graph = graph;
    this.formula = formula;
    this.scalars = scalars;
    this.random = random;
    sums =
        formula.terms().stream()
            .filter(term -> term.op() == Op.ADD || term.op() == Op.DISTINCT)
            .filter(term -> term.arity() >= LEAST_PEERS && graph.hasSymbol.get(term.id()))
            .mapToInt(Term::id)
            .toArray();
  }

  /** Makes one guess, which the combination takes if it can. */
  void offer(Combination combination) {
    int kind = random.nextInt(STEP_ODDS);
    int sum = sums.length == 0 || kind == 0 ? -1 : sums[random.nextInt(sums.length)];
    int first = sum < 0 ? scalars.any(random) : symbolUnder(sum);
    int second = sum < 0 ? scalars.any(random) : symbolUnder(sum);
    long step = random.nextBoolean() ? 1 : -1;
    if (kind == 0 || first == second) {
      combination.add(Change.of(new TreeMap<>(Map.of(first, alone(combination, first, step)))));
    } else if (kind == 1) {
      combination.add(Change.of(new TreeMap<>(Map.of(first, step, second, -step))));
    } else {
      swaps(combination, first, second);
    }
  }

  /** A bit-vector flips one of its bits, of those that a change can reach. */
  private long alone(Combination combination, int symbol, long step) {
    int width = formula.symbols().get(symbol).sort().width();
    if (width == 0) {
      return step;
    }
    long bit = 1L << random.nextInt(Math.min(width, Scalars.BITS));
    return (combination.start(symbol) & bit) == 0 ? bit : -bit;
  }

  private void swaps(Combination combination, int first, int second) {
    SortedMap<Integer, Long> amounts = new TreeMap<>();
    Map<Integer, Integer> distances = new HashMap<>();
    int one = first;
    int distance = second - first;
    for (int left = 1 << random.nextInt(MOST_SWAPS_BITS + 1);
        left > 0 && differ(combination, one, one + distance);
        left--) {
      amounts.put(one, combination.start(one + distance) - combination.start(one));
      amounts.put(one + distance, combination.start(one) - combination.start(one + distance));
      distances.put(one, distance);
      distances.put(one + distance, -distance);
      if (combination.add(Change.of(amounts)) || combination.broken() < 0) {
        return;
      }
      List<Integer> near = Shuffle.of(symbolsUnder(combination.broken()), random);
      int onward = near.stream().map(distances::get).filter(Objects::nonNull).findFirst().orElse(0);
      one =
          near.stream()
              .filter(
                  next ->
                      !distances.containsKey(next)
                          && !distances.containsKey(next + onward)
                          && differ(combination, next, next + onward))
              .findFirst()
              .orElse(-1);
      distance = onward;
    }
  }

  /** Whether these are two symbols that can move, and have different values. */
  private boolean differ(Combination combination, int one, int other) {
    return Math.min(one, other) >= 0
        && Math.max(one, other) < graph.termOfSymbol.length
        && combination.start(one) != Meaning.UNKNOWN
        && combination.start(other) != Meaning.UNKNOWN
        && combination.start(one) != combination.start(other);
  }

  /** The scalar symbols of a term, or the first few of a large one. */
  private Set<Integer> symbolsUnder(int top) {
    Set<Integer> symbols = new LinkedHashSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(top));
    for (int left = MOST_VISITED; left > 0 && !open.isEmpty(); left--) {
      int id = open.pop();
      if (graph.args[id].length == 0) {
        symbols.add(formula.symbolOf(graph.terms[id]));
      }
      Arrays.stream(graph.args[id]).limit(left).filter(graph.hasSymbol::get).forEach(open::push);
    }
    return symbols;
  }

  /** The scalar symbol at the end of a random way down from a term that has one. */
  private int symbolUnder(int top) {
    int id = top;
    while (graph.args[id].length > 0) {
      int[] args = graph.args[id];
      int at = random.nextInt(args.length);
      while (!graph.hasSymbol.get(args[at])) {
        at = (at + 1) % args.length;
      }
      id = args[at];
    }
    return formula.symbolOf(graph.terms[id]);
  }
}
