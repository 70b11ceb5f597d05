package org.megaspark.implicant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * A row as forms over unknowns.
 *
 * @param scalars a form for each symbol; that of a table is its default
 * @param tables the cells of each table symbol, by ascending key
 * @param witnesses the index of each witness, by comparison
 */
public record RowForm(
    List<Linear> scalars, Map<Integer, List<Entry>> tables, Map<Integer, List<Linear>> witnesses) {
  /** One cell. */
  public record Entry(List<Linear> key, Linear value) {}

  public RowForm map(UnaryOperator<Linear> change) {
    Map<Integer, List<Entry>> newTables = new TreeMap<>();
    tables.forEach(
        (symbol, entries) ->
            newTables.put(
                symbol,
                entries.stream()
                    .map(
                        entry ->
                            new Entry(
                                entry.key().stream().map(change).toList(),
                                change.apply(entry.value())))
                    .toList()));
    Map<Integer, List<Linear>> newWitnesses = new TreeMap<>();
    witnesses.forEach(
        (comparison, index) -> newWitnesses.put(comparison, index.stream().map(change).toList()));
    return new RowForm(scalars.stream().map(change).toList(), newTables, newWitnesses);
  }

  /** The row for these values of the unknowns. */
  public Seed at(IntFunction<BigInteger> unknowns) {
    List<Value> values = new ArrayList<>(scalars.size());
    scalars.forEach(form -> values.add(Value.of(form.valueAt(unknowns))));
    tables.forEach(
        (symbol, entries) -> {
          SortedMap<List<BigInteger>, Value> cells = new TreeMap<>(Table.KEY_ORDER);
          entries.forEach(
              entry ->
                  cells.put(
                      valuesOf(entry.key(), unknowns), Value.of(entry.value().valueAt(unknowns))));
          values.set(symbol, Table.of(values.get(symbol), cells));
        });
    Map<Integer, List<BigInteger>> indices = new TreeMap<>();
    witnesses.forEach((comparison, index) -> indices.put(comparison, valuesOf(index, unknowns)));
    return new Seed(Model.of(values), indices);
  }

  private static List<BigInteger> valuesOf(List<Linear> forms, IntFunction<BigInteger> unknowns) {
    return forms.stream().map(form -> form.valueAt(unknowns)).toList();
  }
}
