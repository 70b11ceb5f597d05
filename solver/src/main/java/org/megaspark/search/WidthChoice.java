package org.megaspark.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.bounds.Ranges;
import org.megaspark.bounds.StatedBits;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;

/**
 * How many bits each symbol gets, and what the user is told of it. The bounds that a formula states
 * are kept, unless the user chose the bits or stored rows have fixed them. No cut is silent.
 */
final class WidthChoice {
  /** As many as fit a line or two of a message. */
  private static final int MOST_NAMES = 8;

  private final SearchRequest request;
  private final SortedMap<Integer, Integer> stated;
  private final Widths wanted;

  WidthChoice(SearchRequest request, FormulaAnalysis analysis, Ranges ranges) {
    this.request = request;
    int usual = request.intBits().orElse(Long.SIZE);
    stated = StatedBits.past(usual, analysis, ranges);
    Widths uniform = Widths.uniform(request.formula().symbols().size(), usual);
    Map<Integer, Integer> least = new HashMap<>(request.intBits().isPresent() ? Map.of() : stated);
    IntStream.range(0, uniform.bits().size())
        .filter(symbol -> usual < Long.SIZE && hasReals(symbol))
        .forEach(symbol -> least.put(symbol, Long.SIZE));
    wanted = uniform.widened(least);
  }

  /** The widths to search in. A first search passes them where no solution fits. */
  Widths start() {
    return request.widths().orElse(wanted);
  }

  /**
   * What is unusual about the widths that were settled on.
   *
   * @param broken symbols that a solution, which the rows lack, is known to take past them
   */
  List<String> notes(Widths settled, List<Integer> broken) {
    List<Integer> forced = new ArrayList<>();
    List<Integer> kept = new ArrayList<>();
    List<Integer> cut = new ArrayList<>();
    List<Integer> fine = new ArrayList<>();
    for (int symbol = 0; symbol < settled.bits().size(); symbol++) {
      if (settled.of(symbol) > wanted.of(symbol)) {
        (hasReals(symbol) ? fine : forced).add(symbol);
      } else if (stated.containsKey(symbol) && settled.of(symbol) >= stated.get(symbol)) {
        kept.add(symbol);
      }
      if (settled.of(symbol) < stated.getOrDefault(symbol, 0)) {
        cut.add(symbol);
      }
    }
    List<Integer> others = new ArrayList<>(broken);
    others.removeAll(Set.copyOf(cut));
    IntFunction<String> bits = symbol -> name(symbol) + " has " + settled.of(symbol) + " bits";
    return List.of(
        note("no solution was found within --int-bits, so %s", forced, bits),
        note("to keep the bounds that the formula states, %s", kept, bits),
        note("to hold its fractions, %s", fine, bits),
        note(whatCuts(), cut, this::name),
        note("solutions past the bits of %s are left out (see --int-bits)", others, this::name));
  }

  private boolean hasReals(int symbol) {
    return request.formula().symbols().get(symbol).sort().scalars().contains(Sort.REAL);
  }

  private String whatCuts() {
    return request.intBits().isPresent()
        ? "--int-bits " + request.intBits().getAsInt() + " cuts the range that the formula gives %s"
        : "the stored columns cut the range that the formula gives %s, which a new corpus would keep";
  }

  private String name(int symbol) {
    return request.formula().symbols().get(symbol).name();
  }

  private static String note(String format, Collection<Integer> symbols, IntFunction<String> text) {
    String first =
        symbols.stream().limit(MOST_NAMES).map(text::apply).collect(Collectors.joining(", "));
    String rest =
        symbols.size() > MOST_NAMES
            ? " (and " + (symbols.size() - MOST_NAMES) + " more symbols)"
            : "";
    return symbols.isEmpty() ? "" : format.formatted(first + rest);
  }
}
