package org.megaspark.export;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnType.Notation.Integers;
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

  RowText of(List<Symbol> symbols, OptionalInt decimals) {
    return switch (this) {
      case CSV -> new CsvText(symbols, new Notation(Integers.NUMBERS, decimals));
      case CSV_HEX -> new CsvText(symbols, new Notation(Integers.HEXADECIMAL, decimals));
      case JSONL -> new JsonText(symbols, new Notation(Integers.NUMBERS, decimals));
      case JSONL_STRINGS -> new JsonText(symbols, new Notation(Integers.STRINGS, decimals));
      case JSONL_HEX -> new JsonText(symbols, new Notation(Integers.HEXADECIMAL, decimals));
      case SMTLIB -> new SmtLibText(symbols);
      case MEGASAMPLER -> new MegaSamplerText(symbols);
      case DIMACS -> new DimacsText(symbols);
    };
  }

  /** Whether it can show Reals as decimals. */
  public boolean takesDecimals() {
    return switch (this) {
      case CSV, CSV_HEX, JSONL, JSONL_STRINGS, JSONL_HEX -> true;
      case SMTLIB, MEGASAMPLER, DIMACS -> false;
    };
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
