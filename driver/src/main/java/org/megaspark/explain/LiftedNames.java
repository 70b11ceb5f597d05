package org.megaspark.explain;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.recast.Lift;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/** The symbols of a recast formula, under names that can be printed beside the user's. */
final class LiftedNames {
  private LiftedNames() {}

  /** As {@link Lift#symbols}, but that those which the user did not declare have fresh names. */
  static List<Symbol> of(Lift lift, List<Symbol> users, FreshNames fresh) {
    List<Symbol> symbols = new ArrayList<>(lift.symbols(users));
    for (int i = users.size(); i < symbols.size(); i++) {
      int number = i - users.size();
      symbols.set(
          i,
          new Symbol(
              fresh.of(number < lift.defaults().size() ? "default" : "helper", number),
              symbols.get(i).sort()));
    }
    return symbols;
  }

  /** What people must know to read a region over those symbols, a line each. */
  static List<String> legend(Lift lift, List<Symbol> users, List<Symbol> symbols) {
    List<String> lines = new ArrayList<>();
    if (users.stream().anyMatch(symbol -> symbol.sort().scalars().contains(Sort.REAL))) {
      lines.add("Reals are in steps of 1/" + lift.scale().denominator());
    }
    for (int solved : lift.solved()) {
      lines.add(
          "but "
              + name(users, solved)
              + " is in steps of 1/"
              + name(symbols, lift.divisor(solved).orElseThrow()));
    }
    for (int i = users.size(); i < users.size() + lift.defaults().size(); i++) {
      lines.add(name(symbols, i) + " holds defaults of " + name(users, lift.layer(i).symbol()));
    }
    return lines;
  }

  private static String name(List<Symbol> symbols, int position) {
    return TermText.name(symbols.get(position).name());
  }
}
