package org.megaspark.explain;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionFormula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;

/**
 * One region for people: a line for each symbol, in infix notation. A slot or step takes the name
 * of a symbol that equals it. Other slots get fresh names; other steps are written in place while
 * they are short, so the text never grows faster than the region.
 */
final class PlainRegion {
  private static final int LONGEST_IN_PLACE = 60;

  /**
   * How a term is referred to.
   *
   * @param factor the same within a product
   */
  private record Infix(String text, String factor) {
    static Infix atom(String text) {
      return new Infix(text, text);
    }
  }

  private final List<Symbol> symbols;
  private final FreshNames fresh;
  private final Region region;
  private final RegionFormula formula;
  private final Function<Term, Infix> infix;
  private final Map<Term, Interval> slots = new HashMap<>();

  /** For a slot or step, the first scalar symbol that equals it. */
  private final Map<Term, Integer> owners = new HashMap<>();

  /** The line that gives the range or definition of each owner, and those of the fresh names. */
  private final Map<Integer, String> meanings = new HashMap<>();

  private final List<String> helpers = new ArrayList<>();

  PlainRegion(List<Symbol> symbols, FreshNames fresh, Region region) {
    this.symbols = symbols;
    this.fresh = fresh;
    this.region = region;
    formula = new RegionFormula(region, symbols, RegionFormula.Slots.FREE);
    infix = formula.translation(this::write);
    formula.ranges().forEach(range -> slots.put(range.slot(), range.values()));
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      Term value = formula.definition(symbol).value();
      Term owned = value.op() == Op.EQ && slots.containsKey(value.arg(0)) ? value.arg(0) : value;
      if (!symbols.get(symbol).sort().isTable()
          && owned.sort().isInt()
          && owned.op() != Op.NUMERAL) {
        owners.putIfAbsent(owned, symbol);
      }
    }
    formula.ranges().forEach(range -> text(range.slot()));
  }

  List<String> lines(int number) {
    List<String> lines = new ArrayList<>();
    lines.add("region " + number + ": " + Volume.text(region.volume()));
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      addSymbol(symbol, formula.definition(symbol), lines);
    }
    for (int i = 0; i < helpers.size(); i++) {
      lines.add((i == 0 ? "  where " : "        ") + helpers.get(i));
    }
    lines.add("");
    return lines;
  }

  private void addSymbol(int symbol, RegionFormula.Definition definition, List<String> lines) {
    String value = text(definition.value());
    if (!symbols.get(symbol).sort().isTable()) {
      lines.add("  " + meanings.getOrDefault(symbol, name(symbol) + " = " + value));
      return;
    }
    for (RegionFormula.Cell cell : definition.cells()) {
      String key = cell.key().stream().map(this::text).collect(Collectors.joining(", "));
      lines.add(cell(symbol, key) + text(cell.value()));
    }
    lines.add(cell(symbol, definition.cells().isEmpty() ? "any" : "else") + value);
  }

  private String text(Term term) {
    return infix.apply(term).text();
  }

  private Infix write(Term term, List<Infix> args) {
    Interval range = slots.get(term);
    if (range != null) {
      return named(
          term,
          "k",
          name ->
              isOwnedByBool(term)
                  ? name + " is free"
                  : range.low() + " <= " + name + " <= " + range.high());
    } else if (term.sort().isBool()) {
      return Infix.atom(args.isEmpty() ? TermText.head(term) : truth(term.arg(0)));
    }
    boolean product = term.op() == Op.MUL && term.arg(0).op() != Op.NUMERAL;
    String text =
        product
            ? args.get(0).factor() + "*" + args.get(1).factor()
            : sum(term.op() == Op.ADD ? term.args() : List.of(term));
    if (owners.containsKey(term) || (formula.isStep(term) && text.length() > LONGEST_IN_PLACE)) {
      return named(term, "t", name -> name + " = " + text);
    }
    boolean needsBrackets = !product && (text.contains(" ") || text.startsWith("-"));
    return new Infix(text, needsBrackets ? "(" + text + ")" : text);
  }

  private Infix named(Term term, String stem, UnaryOperator<String> meaning) {
    Integer owner = owners.get(term);
    String name = owner == null ? fresh.of(stem, helpers.size()) : name(owner);
    if (owner == null) {
      helpers.add(meaning.apply(name));
    } else {
      meanings.put(owner, meaning.apply(name));
    }
    return Infix.atom(name);
  }

  private String truth(Term integer) {
    return isOwnedByBool(integer) ? text(integer) : "(" + text(integer) + " = 1)";
  }

  private boolean isOwnedByBool(Term term) {
    Integer owner = owners.get(term);
    return owner != null && symbols.get(owner).sort().isBool();
  }

  private String sum(List<Term> addends) {
    StringBuilder text = new StringBuilder();
    for (Term addend : addends) {
      boolean constant = addend.op() == Op.NUMERAL;
      boolean multiple = addend.op() == Op.MUL && addend.arg(0).op() == Op.NUMERAL;
      BigInteger number = constant ? addend.numeral() : multiple ? addend.arg(0).numeral() : ONE;
      if (number.signum() < 0) {
        text.append(text.isEmpty() ? "-" : " - ");
      } else if (!text.isEmpty()) {
        text.append(" + ");
      }
      if (constant) {
        text.append(number.abs());
      } else {
        text.append(number.abs().equals(ONE) ? "" : number.abs() + "*");
        text.append(infix.apply(multiple ? addend.arg(1) : addend).factor());
      }
    }
    return text.toString();
  }

  private String cell(int symbol, String key) {
    boolean array = symbols.get(symbol).sort().kind() == Sort.Kind.ARRAY;
    return "  " + name(symbol) + (array ? "[" + key + "]" : "(" + key + ")") + " = ";
  }

  /** A name that could pass for arithmetic is quoted, even where SMT-LIB needs no quotes. */
  private String name(int symbol) {
    String name = symbols.get(symbol).name();
    return name.chars().anyMatch(c -> "+*=<>-".indexOf(c) >= 0)
        ? "|" + name + "|"
        : TermText.name(name);
  }
}
