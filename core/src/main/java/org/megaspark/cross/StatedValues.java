package org.megaspark.cross;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * The enumerations that a formula spells out, as in {@code (or (= x 1) (and (= x 4) p))}, found
 * with no solver. Invariant: in every solution, a listed term has one of its listed values.
 */
final class StatedValues {
  /** Enumerations are shallow, or a chain of one {@code or} for each value. */
  private static final int MOST_DEPTH = Coverpoint.MOST_VALUES + 2;

  private final Map<Term, Map<Term, Set<Long>>> implied = new HashMap<>();
  private final Map<Term, Set<Long>> stated;

  StatedValues(Formula formula) {
    stated = ofAll(formula.conjuncts(), 0);
  }

  /** Ascending. Some of them may be impossible for other reasons. */
  Optional<List<Long>> of(Term term) {
    return Optional.ofNullable(stated.get(term)).map(values -> values.stream().sorted().toList());
  }

  /** What holds wherever a Bool term is true. */
  private Map<Term, Set<Long>> where(Term term, int depth) {
    Map<Term, Set<Long>> values = implied.get(term);
    if (values != null) {
      return values;
    } else if (term.op() == Op.EQ) {
      values = ofEquality(term);
    } else if (depth == MOST_DEPTH) {
      values = Map.of();
    } else if (term.op() == Op.AND) {
      values = ofAll(term.args(), depth + 1);
    } else {
      values = term.op() == Op.OR ? ofAny(term.args(), depth + 1) : Map.of();
    }
    implied.put(term, values);
    return values;
  }

  private Map<Term, Set<Long>> ofAll(List<Term> terms, int depth) {
    Map<Term, Set<Long>> all = new HashMap<>();
    for (Term term : terms) {
      where(term, depth)
          .forEach((listed, values) -> all.merge(listed, values, StatedValues::common));
    }
    return all;
  }

  private Map<Term, Set<Long>> ofAny(List<Term> terms, int depth) {
    Map<Term, Set<Long>> any =
        new HashMap<>(terms.isEmpty() ? Map.of() : where(terms.get(0), depth));
    for (int i = 1; i < terms.size() && !any.isEmpty(); i++) {
      Map<Term, Set<Long>> next = where(terms.get(i), depth);
      any.keySet().retainAll(next.keySet());
      any.replaceAll((listed, values) -> joined(values, next.getOrDefault(listed, Set.of())));
      any.values().removeIf(values -> values.size() > Coverpoint.MOST_VALUES);
    }
    return any;
  }

  private static Map<Term, Set<Long>> ofEquality(Term equality) {
    for (int side = 0; side < 2; side++) {
      Term other = equality.arg(1 - side);
      Term digits = other.op() == Op.NEG ? other.arg(0) : other;
      if (digits.op() == Op.NUMERAL) {
        BigInteger value = other.op() == Op.NEG ? digits.numeral().negate() : digits.numeral();
        return value.bitLength() < Long.SIZE
            ? Map.of(equality.arg(side), Set.of(value.longValue()))
            : Map.of();
      }
    }
    return Map.of();
  }

  private static Set<Long> common(Set<Long> left, Set<Long> right) {
    return left.stream().filter(right::contains).collect(Collectors.toSet());
  }

  private static Set<Long> joined(Set<Long> left, Set<Long> right) {
    return Stream.concat(left.stream(), right.stream()).collect(Collectors.toSet());
  }
}
