package org.megaspark.export;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.model.Model;
import org.megaspark.storage.RefusedException;
import org.megaspark.term.Symbol;
import org.megaspark.value.Value;

/**
 * CSV in which some tables have a column for each cell, and one more for any rest, so that nothing
 * is lost. The header follows from the symbols and the slices alone, so rows can stream.
 */
final class FlatCsvText implements RowText {
  /** As many as Excel and LibreOffice take. */
  private static final int MOST_COLUMNS = 16_384;

  private static final int MOST_LISTED = 10;

  private final List<Symbol> columns = new ArrayList<>();
  private final List<Function<Model, Value>> cells = new ArrayList<>();
  private final BitSet rests = new BitSet();
  private final CsvText csv;

  FlatCsvText(List<Symbol> symbols, List<TableSlice> slices, Notation notation) {
    Map<Integer, CellGrid> grids = grids(symbols, slices);
    for (int position = 0; position < symbols.size(); position++) {
      int symbol = position;
      CellGrid grid = grids.get(symbol);
      if (grid == null) {
        add(symbols.get(symbol), row -> row.value(symbol));
        continue;
      }
      for (List<BigInteger> key : grid.keys()) {
        add(grid.column(key, notation.integers()), row -> grid.cell(row.table(symbol), key));
      }
      if (grid.hasRest()) {
        rests.set(columns.size());
        add(grid.restColumn(), row -> grid.rest(row.table(symbol)));
      }
    }
    requireDistinctNames();
    csv = new CsvText(columns, notation, rests);
  }

  @Override
  public String header() {
    return csv.header();
  }

  @Override
  public void append(StringBuilder text, Model row, long number) {
    csv.append(text, Model.of(cells.stream().map(cell -> cell.apply(row)).toList()), number);
  }

  private void add(Symbol column, Function<Model, Value> cell) {
    columns.add(column);
    cells.add(cell);
  }

  /** By the position of their symbols. */
  private static Map<Integer, CellGrid> grids(List<Symbol> symbols, List<TableSlice> slices) {
    List<String> names = symbols.stream().map(Symbol::name).toList();
    Map<Integer, CellGrid> grids = new HashMap<>();
    BigInteger columns = BigInteger.valueOf(symbols.size());
    for (TableSlice slice : slices) {
      int symbol = names.indexOf(slice.name());
      if (symbol < 0) {
        throw unknown(slice.name(), symbols);
      }
      CellGrid grid = new CellGrid(symbols.get(symbol), slice);
      if (grids.put(symbol, grid) != null) {
        throw grid.refusal("it is named twice; give one range for each index");
      }
      columns = columns.add(grid.size()).subtract(BigInteger.valueOf(grid.hasRest() ? 0 : 1));
      if (columns.compareTo(BigInteger.valueOf(MOST_COLUMNS)) > 0) {
        throw grid.refusal(
            String.format(
                Locale.ROOT,
                "a row would have over %,d columns; give smaller ranges, as in '%s'",
                MOST_COLUMNS,
                grid.example()));
      }
    }
    return grids;
  }

  private static RefusedException unknown(String name, List<Symbol> symbols) {
    List<String> tables =
        symbols.stream().filter(symbol -> symbol.sort().isTable()).map(Symbol::name).toList();
    String known =
        tables.isEmpty()
            ? "it has no array or function"
            : "its arrays and functions are "
                + tables.stream().limit(MOST_LISTED).collect(joining(", "))
                + (tables.size() > MOST_LISTED ? ", ..." : "");
    return new RefusedException(
        "Cannot flatten '" + name + "': the formula has no such symbol; " + known);
  }

  private void requireDistinctNames() {
    Set<String> names = new HashSet<>();
    for (Symbol column : columns) {
      if (!names.add(column.name())) {
        throw new RefusedException(
            "Cannot flatten: two columns would be named '"
                + column.name()
                + "'; rename a symbol, or leave that cell out of the range");
      }
    }
  }
}
