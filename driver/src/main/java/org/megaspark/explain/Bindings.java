package org.megaspark.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The {@code let}s in front of a term. They nest only as deep as their terms depend on others. */
final class Bindings {
  /**
   * An SMT-LIB term.
   *
   * @param depth how many {@code let}s must be open for it
   */
  record Text(String text, int depth) {
    static Text of(String text) {
      return new Text(text, 0);
    }

    static Text apply(String operator, List<Text> args) {
      StringBuilder text = new StringBuilder("(").append(operator);
      args.forEach(arg -> text.append(' ').append(arg.text()));
      return new Text(text + ")", args.stream().mapToInt(Text::depth).max().orElse(0));
    }

    static Text apply(String operator, Text... args) {
      return apply(operator, List.of(args));
    }
  }

  private static final int LONGEST_IN_PLACE = 60;

  private final FreshNames fresh;
  private final SortedMap<Integer, List<String>> byDepth = new TreeMap<>();
  private int count;

  Bindings(FreshNames fresh) {
    this.fresh = fresh;
  }

  /** A term that can be repeated at little cost: this one if it is short, or else a name for it. */
  Text share(Text term) {
    if (term.text().length() <= LONGEST_IN_PLACE) {
      return term;
    }
    String name = fresh.of("t", count++);
    byDepth
        .computeIfAbsent(term.depth(), depth -> new ArrayList<>())
        .add("(" + name + " " + term.text() + ")");
    return new Text(name, term.depth() + 1);
  }

  /** The start of each {@code let}, outermost first; each leaves one parenthesis open. */
  List<String> openings() {
    return byDepth.values().stream().map(all -> "(let (" + String.join(" ", all) + ")").toList();
  }
}
