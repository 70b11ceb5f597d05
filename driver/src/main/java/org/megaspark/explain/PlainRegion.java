package org.megaspark.explain;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.explain.BitFields.Field;
import org.megaspark.explain.SlotSum.Multiple;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionFormula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/**
 * One region for people: a line for each symbol, in infix notation. A slot or step takes the name
 * of a symbol that equals it. Other slots get fresh names; other steps are written in place while
 * they are short, so the text never grows faster than the region. A bit-vector has a line for each
 * of its {@link BitFields}, and a slot may take the name of one.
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

  /** A symbol's field that follows a slot, and so stands for it. */
  private record Alias(int symbol, Field field) {}

  private final List<Symbol> symbols;
  private final boolean isHexadecimal;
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

  private final Map<Integer, List<Field>> fields = new HashMap<>();
  private final Map<Term, Alias> aliases = new HashMap<>();

  PlainRegion(List<Symbol> symbols, FreshNames fresh, Region region) {
    this.symbols = symbols;
    isHexadecimal = VectorArithmetic.suits(symbols);
    this.fresh = fresh;
    this.region = region;
    formula = new RegionFormula(region, symbols, RegionFormula.Slots.FREE);
    infix = formula.translation(this::write);
    formula.ranges().forEach(range -> slots.put(range.slot(), range.values()));
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      Term value = formula.definition(symbol).value();
      boolean isConverted =
          value.op() == Op.INT_TO_BV
              || value.op() == Op.ELEMENT
              || (value.op() == Op.EQ && slots.containsKey(value.arg(0)));
      Term owned = isConverted ? value.arg(0) : value;
      if (!symbols.get(symbol).sort().isTable()
          && owned.sort().isInt()
          && owned.op() != Op.NUMERAL) {
        owners.putIfAbsent(owned, symbol);
      }
    }
    IntStream.range(0, symbols.size()).forEach(this::findFields);
    formula.ranges().forEach(range -> text(range.slot()));
  }

  private void findFields(int symbol) {
    Term value = formula.definition(symbol).value();
    if (value.op() != Op.INT_TO_BV || !Objects.equals(owners.get(value.arg(0)), symbol)) {
      return;
    }
    List<Field> own = BitFields.of(SlotSum.of(value.arg(0)), value.sort().width(), slots);
    fields.put(symbol, own);
    for (Field field : own.stream().filter(Field::followsOneSlot).toList()) {
      Term slot = field.sum().multiples().get(0).term();
      if (owners.getOrDefault(slot, symbol) == symbol) {
        aliases.putIfAbsent(slot, new Alias(symbol, field));
      }
    }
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
    List<Field> own = fields.getOrDefault(symbol, List.of());
    if (!own.isEmpty()) {
      addFields(symbol, own, lines);
      return;
    } else if (!symbols.get(symbol).sort().isTable()) {
      lines.add("  " + meanings.getOrDefault(symbol, name(symbol) + " = " + value));
      return;
    }
    for (RegionFormula.Cell cell : definition.cells()) {
      String key = cell.key().stream().map(this::text).collect(Collectors.joining(", "));
      lines.add(cell(symbol, key) + text(cell.value()));
    }
    lines.add(cell(symbol, definition.cells().isEmpty() ? "any" : "else") + value);
  }

  /** Free fields that lie side by side share a line. */
  private void addFields(int symbol, List<Field> own, List<String> lines) {
    int freeAbove = 0;
    for (int i = 0; i < own.size(); i++) {
      Field field = own.get(i);
      if (!isFree(symbol, field)) {
        lines.add("  " + meaning(symbol, field));
      } else if (i + 1 < own.size() && isFree(symbol, own.get(i + 1))) {
        freeAbove += field.width();
      } else {
        lines.add("  " + name(symbol, field.low(), field.width() + freeAbove) + " is free");
        freeAbove = 0;
      }
    }
  }

  private String meaning(int symbol, Field field) {
    String name = name(symbol, field.low(), field.width());
    Interval values = field.values();
    if (standsForItsSlot(symbol, field)) {
      return hexadecimal(values.low()) + " <= " + name + " <= " + hexadecimal(values.high());
    }
    return name + " = " + (values.isPoint() ? hexadecimal(values.low()) : sum(field.sum()));
  }

  private boolean isFree(int symbol, Field field) {
    return field.isFull() && standsForItsSlot(symbol, field);
  }

  private boolean standsForItsSlot(int symbol, Field field) {
    return field.followsOneSlot()
        && new Alias(symbol, field).equals(aliases.get(field.sum().multiples().get(0).term()));
  }

  private String text(Term term) {
    return infix.apply(term).text();
  }

  private Infix write(Term term, List<Infix> args) {
    Interval range = slots.get(term);
    if (term.op() == Op.INT_TO_BV || term.op() == Op.ELEMENT) {
      return args.get(0);
    } else if (term.sort().isNumbered()) {
      return Infix.atom(TermText.head(term));
    } else if (term.sort().isBitVector()) {
      return Infix.atom(hexadecimal(term.numeral()));
    } else if (range != null && alias(term) == null) {
      return named(term, "k", name -> range(term, name, range));
    } else if (term.sort().isBool()) {
      return Infix.atom(args.isEmpty() ? TermText.head(term) : truth(term.arg(0)));
    }
    boolean product = term.op() == Op.MUL && term.arg(0).op() != Op.NUMERAL;
    String text =
        product ? args.get(0).factor() + "*" + args.get(1).factor() : sum(SlotSum.of(term));
    if (owners.containsKey(term) || (formula.isStep(term) && text.length() > LONGEST_IN_PLACE)) {
      return named(term, "t", name -> name + " = " + text);
    }
    boolean needsBrackets = !product && (text.contains(" ") || text.startsWith("-"));
    return new Infix(text, needsBrackets ? "(" + text + ")" : text);
  }

  /** An enumeration's range is in the order of its constructors. */
  private String range(Term slot, String name, Interval range) {
    Integer owner = owners.get(slot);
    Sort sort = owner == null ? Sort.INT : symbols.get(owner).sort();
    Function<BigInteger, String> end =
        value -> sort.isNumbered() ? TermText.value(sort, Value.of(value)) : number(value);
    return sort.isBool()
        ? name + " is free"
        : end.apply(range.low()) + " <= " + name + " <= " + end.apply(range.high());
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

  /** The field that is written in place of a slot, unless a whole symbol is. */
  private @Nullable Alias alias(Term slot) {
    return owners.containsKey(slot) ? null : aliases.get(slot);
  }

  private String sum(SlotSum sum) {
    StringBuilder text = new StringBuilder();
    BigInteger constant = sum.constant();
    for (Multiple multiple : sum.multiples()) {
      BigInteger factor = multiple.factor();
      Alias alias = alias(multiple.term());
      if (alias != null) {
        factor = factor.multiply(alias.field().sum().multiples().get(0).factor());
        constant = constant.subtract(factor.multiply(alias.field().sum().constant()));
      }
      appendSign(text, factor);
      text.append(factor.abs().equals(ONE) ? "" : number(factor.abs()) + "*");
      text.append(
          alias != null
              ? name(alias.symbol(), alias.field().low(), alias.field().width())
              : infix.apply(multiple.term()).factor());
    }
    if (constant.signum() != 0 || text.isEmpty()) {
      appendSign(text, constant);
      text.append(number(constant.abs()));
    }
    return text.toString();
  }

  private static void appendSign(StringBuilder text, BigInteger number) {
    if (number.signum() < 0) {
      text.append(text.isEmpty() ? "-" : " - ");
    } else if (!text.isEmpty()) {
      text.append(" + ");
    }
  }

  private String number(BigInteger value) {
    return isHexadecimal ? hexadecimal(value) : value.toString();
  }

  private static String hexadecimal(BigInteger value) {
    String digits = value.abs().toString(16);
    return (value.signum() < 0 ? "-" : "") + (digits.matches("[0-9]") ? "" : "0x") + digits;
  }

  private String name(int symbol, int low, int width) {
    String bits = width == 1 ? "[" + low + "]" : "[" + (low + width - 1) + ":" + low + "]";
    return name(symbol) + (width == symbols.get(symbol).sort().width() ? "" : bits);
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
