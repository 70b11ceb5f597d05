package org.megaspark.explain;

import java.util.List;
import java.util.Locale;
import org.megaspark.term.Symbol;

/** The formats that regions can be printed in. */
public enum RegionFormat {
  TEXT,
  SMTLIB;

  public RegionText of(List<Symbol> symbols) {
    FreshNames fresh = new FreshNames(symbols);
    return this == TEXT
        ? (region, number) -> new PlainRegion(symbols, fresh, region).lines(number)
        : new SmtLibRegions(symbols, fresh);
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
