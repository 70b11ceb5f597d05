package org.megaspark.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.term.Sort;
import org.megaspark.value.Value;

/**
 * Values for an evaluator that shares no code with the product: a Boolean, a {@link BigFraction}
 * for any number or element, or a {@link Cells}.
 */
final class Plain {
  /**
   * A table. If its keys are few, it lists {@code all} and has no default, so that equal tables are
   * equal records.
   */
  record Cells(List<Object> all, Object fallback, Map<Object, Object> entries) {
    static Cells of(String keySort, Object fallback, Map<Object, Object> cells) {
      return of(FINITE.getOrDefault(keySort, List.of()), fallback, cells);
    }

    private static Cells of(List<Object> all, Object fallback, Map<Object, Object> cells) {
      Map<Object, Object> entries = new HashMap<>(cells);
      if (!all.isEmpty()) {
        all.forEach(key -> entries.putIfAbsent(key, fallback));
        return new Cells(all, "none", entries);
      }
      entries.values().removeIf(fallback::equals);
      return new Cells(all, fallback, entries);
    }

    Object at(Object key) {
      return entries.getOrDefault(key, fallback);
    }

    Cells with(Object key, Object value) {
      Map<Object, Object> changed = new HashMap<>(entries);
      changed.put(key, value);
      return of(all, fallback, changed);
    }
  }

  private static final Map<String, List<Object>> FINITE =
      Map.of("Bool", SortedTerms.BOOL.values(), "Colour", SortedTerms.COLOUR.values());

  private Plain() {}

  static Map<String, Object> row(Formula formula, Model model) {
    Map<String, Object> row = new HashMap<>();
    formula
        .symbols()
        .forEach(symbol -> row.put(symbol.name(), of(symbol.sort(), model.value(row.size()))));
    return row;
  }

  private static Object of(Sort sort, Value value) {
    if (sort.isTable()) {
      Sort key = sort.arguments().get(0);
      Map<Object, Object> cells = new HashMap<>();
      value
          .table()
          .entries()
          .forEach((at, cell) -> cells.put(of(key, key.ofKey(at.get(0))), of(sort.value(), cell)));
      return Cells.of(key.toString(), of(sort.value(), value.table().fallback()), cells);
    } else if (sort.isReal()) {
      return new BigFraction(value.ratio().numerator(), value.ratio().denominator());
    }
    return sort.isBool()
        ? (Object) (value.number().signum() != 0)
        : new BigFraction(value.number());
  }
}
