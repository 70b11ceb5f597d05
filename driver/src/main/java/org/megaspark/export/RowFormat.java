package org.megaspark.export;

import java.util.List;
import java.util.Locale;
import org.megaspark.column.ColumnType.Integers;
import org.megaspark.term.Symbol;

/** The formats that rows can be printed in. */
public enum RowFormat {
  CSV,
  /** CSV with bit-vectors in hexadecimal. */
  CSV_HEX,
  JSONL,
  /** JSON Lines with integers as strings, for readers that would round them to doubles. */
  JSONL_STRINGS,
  /** JSON Lines with bit-vectors as hexadecimal strings. */
  JSONL_HEX,
  SMTLIB,
  MEGASAMPLER,
  DIMACS;

  RowText of(List<Symbol> symbols) {
    return switch (this) {
      case CSV -> new CsvText(symbols, Integers.NUMBERS);
      case CSV_HEX -> new CsvText(symbols, Integers.HEXADECIMAL);
      case JSONL -> new JsonText(symbols, Integers.NUMBERS);
      case JSONL_STRINGS -> new JsonText(symbols, Integers.STRINGS);
      case JSONL_HEX -> new JsonText(symbols, Integers.HEXADECIMAL);
      case SMTLIB -> new SmtLibText(symbols);
      case MEGASAMPLER -> new MegaSamplerText(symbols);
      case DIMACS -> new DimacsText(symbols);
    };
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
