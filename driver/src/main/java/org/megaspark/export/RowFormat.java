package org.megaspark.export;

import java.util.Locale;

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
