package org.megaspark.expand;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.term.Term;

/**
 * A set of values for each bound variable. One that is not listed has all those of its sort; one of
 * a sort that cannot be listed has {@link IntegerSet#ALL}.
 */
record VariableRanges(boolean isEmpty, Map<Term, IntegerSet> sets) {
  static final VariableRanges ALL = new VariableRanges(/* isEmpty= */ false, Map.of());
  static final VariableRanges NONE = new VariableRanges(/* isEmpty= */ true, Map.of());

  IntegerSet of(Term variable) {
    IntegerSet set = sets.get(variable);
    if (set != null) {
      return set;
    }
    return switch (variable.sort().kind()) {
      case BOOL -> IntegerSet.naturalsBelow(TWO);
      case ENUMERATION -> IntegerSet.naturalsBelow(BigInteger.valueOf(variable.sort().elements()));
      case BIT_VECTOR -> IntegerSet.naturalsBelow(ONE.shiftLeft(variable.sort().width()));
      case INT, DECLARED, REAL, ARRAY, FUNCTION -> IntegerSet.ALL;
    };
  }

  /** The part in which the variable has one of these values. */
  VariableRanges where(Term variable, IntegerSet allowed) {
    IntegerSet old = of(variable);
    IntegerSet left = old.and(allowed);
    if (isEmpty || left.isEmpty()) {
      return NONE;
    } else if (left.equals(old)) {
      return this;
    }
    Map<Term, IntegerSet> narrower = new HashMap<>(sets);
    narrower.put(variable, left);
    return new VariableRanges(/* isEmpty= */ false, narrower);
  }

  VariableRanges and(VariableRanges other) {
    VariableRanges both = other.isEmpty ? NONE : this;
    for (Map.Entry<Term, IntegerSet> entry : other.sets.entrySet()) {
      both = both.where(entry.getKey(), entry.getValue());
    }
    return both;
  }

  /** The least ranges that hold both. */
  VariableRanges or(VariableRanges other) {
    if (isEmpty || other.isEmpty) {
      return isEmpty ? other : this;
    }
    Map<Term, IntegerSet> either = new HashMap<>(sets);
    either.keySet().retainAll(other.sets.keySet());
    either.replaceAll((variable, set) -> set.or(other.of(variable)));
    return new VariableRanges(/* isEmpty= */ false, either);
  }

  /** With nothing known of these variables. */
  VariableRanges without(List<Term> variables) {
    Map<Term, IntegerSet> rest = new HashMap<>(sets);
    variables.forEach(rest::remove);
    return new VariableRanges(isEmpty, rest);
  }

  /** What it costs to go over them. */
  int weight() {
    int weight = 1;
    for (IntegerSet set : sets.values()) {
      weight += set.edges().size();
    }
    return weight;
  }
}
