package org.megaspark.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/** A script that declares the symbols, and defines each region as a Bool term over them. */
final class SmtLibRegions implements RegionText {
  private final List<Symbol> symbols;
  private final FreshNames fresh;

  SmtLibRegions(List<Symbol> symbols, FreshNames fresh) {
    this.symbols = symbols;
    this.fresh = fresh;
  }

  @Override
  public List<String> header() {
    return Stream.concat(
            TermText.sortDefinitions(symbols).stream(),
            symbols.stream().map(SmtLibRegions::declaration))
        .toList();
  }

  @Override
  public List<String> lines(Region region, Optional<Lift> lift, int number) {
    List<String> lines = new ArrayList<>();
    String name = fresh.of("region", number);
    lines.add("(define-fun " + name + " () Bool ; " + Volume.text(region.volume()));
    Optional<SmtLibLift> lifted = lift.map(own -> new SmtLibLift(own, symbols, fresh));
    List<String> term =
        new SmtLibRegion(lifted.map(SmtLibLift::symbols).orElse(symbols), fresh, region).lines();
    lines.addAll(lifted.map(own -> own.around(term)).orElse(term));
    lines.set(lines.size() - 1, lines.get(lines.size() - 1) + ")");
    return lines;
  }

  private static String declaration(Symbol symbol) {
    String noArguments = symbol.sort().kind() == Sort.Kind.FUNCTION ? " " : " () ";
    return "(declare-fun " + TermText.name(symbol.name()) + noArguments + symbol.sort() + ")";
  }
}
