package org.megaspark.closure;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Covergroup.Cross;
import org.megaspark.cross.Reachability;
import org.megaspark.cross.Sightings;
import org.megaspark.term.Term;

/**
 * What some rows cover of what is reachable.
 *
 * @param leftOut how many coverpoints there was no room for
 * @param trouble why a solver process was lost; empty if none was
 */
public record Closure(Sightings rows, Reachability known, int leftOut, String trouble) {
  /** A cross, with the score of its own cells. */
  public record Scored(Cross cross, Score score) {}

  public Covergroup group() {
    return rows.group();
  }

  public Standing of(int cell) {
    if (rows.isHit(cell)) {
      return Standing.HIT;
    } else if (known.shown().isHit(cell)) {
      return Standing.REACHABLE;
    }
    return known.isImpossible(cell) ? Standing.IMPOSSIBLE : Standing.UNDECIDED;
  }

  /** Of all crosses together. */
  public Score cells() {
    return score(0, group().cells());
  }

  public Score bits() {
    return Score.of(
        count(rows::varied),
        count(this::reachable),
        count(known::undecided),
        count(known::constant));
  }

  /**
   * Those with a cell that is surely missed come first, and then those with an undecided one. Among
   * them, a cross of fewer points or of symbols alone says more plainly what is wrong.
   */
  public List<Scored> crosses() {
    return group().crosses().stream()
        .map(cross -> new Scored(cross, score(cross.firstCell(), cross.cells())))
        .sorted(
            Comparator.comparing((Scored each) -> each.score().reachable() == 0)
                .thenComparing(each -> each.score().missed() == 0)
                .thenComparing(each -> each.score().missed() > 0 != isSingle(each.cross()))
                .thenComparing(each -> hasCondition(each.cross()))
                .thenComparing(each -> each.cross().points().size())
                .thenComparing(each -> -each.score().missed()))
        .toList();
  }

  /** The missed cells, the reachable ones first, in the order of {@link #crosses}. */
  public IntStream missedCells() {
    List<Scored> crosses = crosses();
    return Stream.of(Standing.REACHABLE, Standing.UNDECIDED)
        .flatMapToInt(
            state ->
                crosses.stream()
                    .flatMapToInt(each -> cellsOf(each.cross()))
                    .filter(cell -> of(cell) == state));
  }

  /** At most so many, the reachable ones first, and variables before other terms. */
  public List<MissedBits> missedBits(int most) {
    List<Term> terms =
        group().formula().terms().stream()
            .sorted(Comparator.comparing(term -> !term.isVariable()))
            .toList();
    return Stream.concat(
            missed(terms, this::reachable, Standing.REACHABLE),
            missed(terms, known::undecided, Standing.UNDECIDED))
        .limit(most)
        .toList();
  }

  public static IntStream cellsOf(Cross cross) {
    return IntStream.range(cross.firstCell(), cross.firstCell() + cross.cells());
  }

  private static Stream<MissedBits> missed(
      List<Term> terms, Function<Term, BigInteger> bits, Standing state) {
    return terms.stream()
        .filter(term -> bits.apply(term).signum() != 0)
        .map(term -> MissedBits.of(term, bits.apply(term), state));
  }

  private BigInteger reachable(Term term) {
    return known.shown().varied(term).andNot(rows.varied(term));
  }

  private long count(Function<Term, BigInteger> bits) {
    return group().formula().terms().stream().map(bits).mapToLong(BigInteger::bitCount).sum();
  }

  private static boolean isSingle(Cross cross) {
    return cross.points().size() == 1;
  }

  private boolean hasCondition(Cross cross) {
    return cross.points().stream().anyMatch(point -> !group().points().get(point).isSymbol());
  }

  private Score score(int first, int cells) {
    List<Standing> all = IntStream.range(first, first + cells).mapToObj(this::of).toList();
    ToLongFunction<Standing> count = state -> all.stream().filter(state::equals).count();
    return Score.of(
        count.applyAsLong(Standing.HIT),
        count.applyAsLong(Standing.REACHABLE),
        count.applyAsLong(Standing.UNDECIDED),
        count.applyAsLong(Standing.IMPOSSIBLE));
  }
}
