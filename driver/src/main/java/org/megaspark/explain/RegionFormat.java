package org.megaspark.explain;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.term.Symbol;

/** The formats that regions can be printed in. */
public enum RegionFormat {
  TEXT,
  SMTLIB;

  public RegionText of(List<Symbol> symbols) {
    FreshNames fresh = new FreshNames(symbols);
    return this == TEXT
        ? (region, lift, number) -> plain(symbols, fresh, region, lift, number)
        : new SmtLibRegions(symbols, fresh);
  }

  private static List<String> plain(
      List<Symbol> users, FreshNames fresh, Region region, Optional<Lift> lift, int number) {
    List<Symbol> symbols = lift.map(own -> LiftedNames.of(own, users, fresh)).orElse(users);
    List<String> lines = new PlainRegion(symbols, fresh, region).lines(number);
    lift.ifPresent(
        own ->
            lines.addAll(
                1,
                LiftedNames.legend(own, users, symbols).stream()
                    .map(line -> "  (" + line + ")")
                    .toList()));
    return lines;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
