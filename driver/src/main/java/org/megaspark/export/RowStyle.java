package org.megaspark.export;

import java.util.List;
import java.util.OptionalInt;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnType.Notation.Integers;
import org.megaspark.term.Symbol;

/**
 * How rows are printed.
 *
 * @param decimals the digits to which Reals are rounded, if the format takes those
 * @param flattened the tables that get a column for each cell, if the format is CSV
 */
public record RowStyle(RowFormat format, OptionalInt decimals, List<TableSlice> flattened) {
  /** Refuses slices that do not suit these symbols, as a {@link RowPrinter} would later. */
  public void checkSlices(List<Symbol> symbols) {
    if (!flattened.isEmpty()) {
      text(symbols);
    }
  }

  RowText text(List<Symbol> symbols) {
    Notation notation = new Notation(integers(), decimals);
    return switch (format) {
      case CSV, CSV_HEX ->
          flattened.isEmpty()
              ? new CsvText(symbols, notation)
              : new FlatCsvText(symbols, flattened, notation);
      case JSONL, JSONL_STRINGS, JSONL_HEX -> new JsonText(symbols, notation);
      case SMTLIB -> new SmtLibText(symbols);
      case MEGASAMPLER -> new MegaSamplerText(symbols);
      case DIMACS -> new DimacsText(symbols);
    };
  }

  private Integers integers() {
    return switch (format) {
      case CSV_HEX, JSONL_HEX -> Integers.HEXADECIMAL;
      case JSONL_STRINGS -> Integers.STRINGS;
      case CSV, JSONL, SMTLIB, MEGASAMPLER, DIMACS -> Integers.NUMBERS;
    };
  }
}
