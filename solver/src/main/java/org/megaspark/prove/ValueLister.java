package org.megaspark.prove;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.megaspark.cross.Coverpoint;
import org.megaspark.model.Valuation;
import org.megaspark.region.Widths;
import org.megaspark.seed.Wish;
import org.megaspark.term.Formula;
import org.megaspark.term.Term;
import org.megaspark.work.Effort;

/** Lists the values of some symbols, by asking for another until there is none or too many. */
public final class ValueLister {
  private final Map<Term, SortedSet<Long>> values = new LinkedHashMap<>();
  private final Set<Term> complete = new HashSet<>();

  private ValueLister() {}

  /**
   * The points with the values that were found. One with too many is dropped, and one stays open
   * unless Z3 has refuted any other value.
   */
  public static List<Coverpoint> list(
      Formula formula, Widths widths, List<Coverpoint> points, Effort effort) {
    ValueLister lister = new ValueLister();
    points.forEach(point -> lister.values.put(point.term(), new TreeSet<>(point.values())));
    try (Oracle oracle = new Oracle(formula, widths, effort)) {
      for (int attempt = 0;
          !effort.isOver() && lister.complete.size() < lister.values.size();
          attempt++) {
        for (Coverpoint point : points) {
          lister.extend(point.term(), oracle, attempt);
        }
      }
    }
    List<Coverpoint> listed = new ArrayList<>();
    lister.values.forEach(
        (term, found) ->
            listed.add(new Coverpoint(term, List.copyOf(found), !lister.complete.contains(term))));
    return listed;
  }

  /** The wish that a term has none of these values. */
  static Wish noneOf(Term term, Iterable<Long> values) {
    List<Wish> parts = new ArrayList<>();
    values.forEach(value -> parts.add(new Wish.Not(Wish.is(term, BigInteger.valueOf(value)))));
    return new Wish.All(parts);
  }

  private void extend(Term symbol, Oracle oracle, int attempt) {
    for (Set<Long> known = values.get(symbol);
        known != null && !complete.contains(symbol);
        known = values.get(symbol)) {
      int before = known.size();
      Oracle.Reply reply = oracle.ask(List.of(noneOf(symbol, known)), attempt);
      if (reply instanceof Oracle.Refutation) {
        complete.add(symbol);
      } else if (reply instanceof Oracle.Witness witness) {
        take(witness.solution());
      }
      if (known.size() == before) {
        return;
      }
    }
  }

  private void take(Valuation solution) {
    values
        .entrySet()
        .removeIf(
            symbol -> {
              BigInteger value = solution.number(symbol.getKey());
              symbol.getValue().add(value.longValue());
              return value.bitLength() >= Long.SIZE
                  || symbol.getValue().size() > Coverpoint.MOST_VALUES;
            });
  }
}
