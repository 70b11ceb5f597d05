package org.megaspark.export;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.column.ColumnType;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnTypes;
import org.megaspark.export.TableSlice.Range;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * Cuts the values of one array or function into the cells of a {@link TableSlice}, the last index
 * changing fastest, and a rest. Invariant: storing the cells into the rest gives the table back.
 */
final class CellGrid {
  /** The values that one index takes. */
  private record Index(Sort sort, Range range) {
    boolean isWhole() {
      return all(sort).equals(Optional.of(range));
    }

    boolean has(BigInteger key) {
      Value value = sort.ofKey(key);
      if (value instanceof Ratio ratio && !ratio.isWhole()) {
        return false;
      }
      BigInteger number = value instanceof Ratio ratio ? ratio.numerator() : key;
      return range.low().compareTo(number) <= 0 && number.compareTo(range.high()) <= 0;
    }

    Stream<BigInteger> keys() {
      return Stream.iterate(range.low(), number -> number.add(ONE))
          .limit(range.size().longValueExact())
          .map(number -> sort.isReal() ? Ratio.of(number).key() : number);
    }
  }

  private final Symbol symbol;
  private final List<Index> indices;

  CellGrid(Symbol symbol, TableSlice slice) {
    this.symbol = symbol;
    List<Sort> scalars = symbol.sort().scalars();
    int count = scalars.size() - 1;
    if (count == 0) {
      throw refusal("it is of sort " + symbol.sort() + ", not an array or a function");
    }
    if (slice.ranges().size() > count) {
      throw refusal(
          "it has %s, not %s"
              .formatted(count == 1 ? "1 index" : count + " indices", slice.ranges().size()));
    }
    indices =
        IntStream.range(0, count)
            .mapToObj(
                at ->
                    index(
                        scalars.get(at),
                        at < slice.ranges().size() ? slice.ranges().get(at) : Optional.empty()))
            .toList();
  }

  /** How many cells it has. No key is made for that. */
  BigInteger size() {
    return indices.stream().map(index -> index.range().size()).reduce(ONE, BigInteger::multiply);
  }

  /** Whether the table has other cells too. */
  boolean hasRest() {
    return !indices.stream().allMatch(Index::isWhole);
  }

  /** The cells, each as the keys of all levels. */
  List<List<BigInteger>> keys() {
    Stream<List<BigInteger>> keys = Stream.of(List.of());
    for (Index index : indices) {
      keys =
          keys.flatMap(
              outer ->
                  index.keys().map(key -> Stream.concat(outer.stream(), Stream.of(key)).toList()));
    }
    return keys.toList();
  }

  /** The column of a cell, such as {@code price[red][3]}. */
  Symbol column(List<BigInteger> key, Notation.Integers integers) {
    StringBuilder name = new StringBuilder(symbol.name());
    for (int at = 0; at < key.size(); at++) {
      Sort sort = indices.get(at).sort();
      ColumnType type = ColumnTypes.of(sort, Integer.MAX_VALUE);
      type.appendCsv(name.append('['), sort.ofKey(key.get(at)), Notation.exact(integers));
      name.append(']');
    }
    return new Symbol(name.toString(), symbol.sort().innermost());
  }

  Symbol restColumn() {
    return new Symbol(symbol.name() + "[rest]", symbol.sort());
  }

  Value cell(Table table, List<BigInteger> key) {
    Value value = table;
    int from = 0;
    for (Sort level = symbol.sort(); level.isTable(); level = level.value()) {
      int to = from + level.arguments().size();
      value = value.table().at(key.subList(from, to));
      from = to;
    }
    return value;
  }

  /** The table without its entries in the grid. */
  Table rest(Table table) {
    return rest(table, symbol.sort(), 0);
  }

  private Table rest(Table table, Sort level, int from) {
    Map<List<BigInteger>, Value> kept = new HashMap<>();
    table
        .entries()
        .forEach(
            (key, value) -> {
              if (!IntStream.range(0, key.size())
                  .allMatch(at -> indices.get(from + at).has(key.get(at)))) {
                kept.put(key, value);
              } else if (level.isNested()) {
                kept.put(key, rest(value.table(), level.value(), from + key.size()));
              }
            });
    return Table.of(table.fallback(), kept);
  }

  private Index index(Sort sort, Optional<Range> given) {
    Optional<Range> all = all(sort);
    if (given.isEmpty()) {
      if (all.isEmpty() || sort.kind() == Sort.Kind.DECLARED) {
        throw refusal("an index of sort " + sort + " needs a range, as in '" + example() + "'");
      }
      return new Index(sort, all.get());
    }
    Range range = given.get();
    if (isNamed(sort)) {
      throw refusal("an index of sort " + sort + " takes no range; write [] for all its values");
    }
    if (all.isPresent()
        && (range.low().signum() < 0 || range.high().compareTo(all.get().high()) > 0)) {
      throw refusal("an index of sort " + sort + " has no such values as " + range);
    }
    return new Index(sort, range);
  }

  /** The flag's value with a range wherever one can stand. */
  String example() {
    List<Sort> sorts = new ArrayList<>(symbol.sort().scalars());
    sorts.remove(sorts.size() - 1);
    String name = symbol.name();
    StringBuilder text =
        new StringBuilder(name.matches("[^\\s,\\[\\]]+") ? name : "|" + name + "|");
    sorts.forEach(sort -> text.append(isNamed(sort) || sort.size() < 8 ? "[]" : "[0..7]"));
    return text.toString();
  }

  private static boolean isNamed(Sort sort) {
    return sort.isBool() || sort.kind() == Sort.Kind.ENUMERATION;
  }

  /** The numbers of all values of an index's sort, if they have an end. */
  private static Optional<Range> all(Sort sort) {
    Optional<BigInteger> count =
        switch (sort.kind()) {
          case BOOL -> Optional.of(BigInteger.TWO);
          case BIT_VECTOR -> Optional.of(ONE.shiftLeft(sort.width()));
          case ENUMERATION, DECLARED -> Optional.of(BigInteger.valueOf(sort.elements()));
          case INT, REAL, ARRAY, FUNCTION -> Optional.empty();
        };
    return count.map(values -> new Range(ZERO, values.subtract(ONE)));
  }

  RefusedException refusal(String reason) {
    return new RefusedException("Cannot flatten '" + symbol.name() + "': " + reason);
  }
}
