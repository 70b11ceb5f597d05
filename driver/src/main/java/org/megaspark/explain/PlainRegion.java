package org.megaspark.explain;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.region.Cells;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.region.Step;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/**
 * One region for people: a line for each symbol, in infix notation. A slot or step takes the name
 * of a symbol that equals it. Other slots get fresh names; other steps are written in place while
 * they are short, so the text never grows faster than the region.
 */
final class PlainRegion {
  private static final int LONGEST_IN_PLACE = 60;

  private final List<Symbol> symbols;
  private final FreshNames fresh;
  private final Region region;

  /** For a register, the first scalar symbol that equals it. */
  private final Map<Integer, Integer> owners = new HashMap<>();

  /** How each register is referred to, and the line that gives its range or definition. */
  private final List<String> names = new ArrayList<>();

  private final List<String> meanings = new ArrayList<>();
  private final List<String> helpers = new ArrayList<>();
  private final boolean[] needsBrackets;

  PlainRegion(List<Symbol> symbols, FreshNames fresh, Region region) {
    this.symbols = symbols;
    this.fresh = fresh;
    this.region = region;
    needsBrackets = new boolean[region.slots().size() + region.definitions().steps().size()];
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      if (region.output(symbol) instanceof Operand.Register register
          && (symbols.get(symbol).sort().isInt() || register.number() < region.slots().size())) {
        owners.putIfAbsent(register.number(), symbol);
      }
    }
    region.slots().forEach(slot -> addSlot(slot.range()));
    region.definitions().steps().forEach(this::addStep);
  }

  List<String> lines(int number) {
    List<String> lines = new ArrayList<>();
    lines.add("region " + number + ": " + Volume.text(region.volume()));
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      addSymbol(symbol, lines);
    }
    for (int i = 0; i < helpers.size(); i++) {
      lines.add((i == 0 ? "  where " : "        ") + helpers.get(i));
    }
    lines.add("");
    return lines;
  }

  private void addSlot(Interval range) {
    Integer owner = owners.get(names.size());
    String name = owner == null ? fresh.of("k", helpers.size()) : name(owner);
    boolean bool = owner != null && symbols.get(owner).sort().isBool();
    add(name, bool ? name + " is free" : range.low() + " <= " + name + " <= " + range.high());
  }

  private void addStep(Step step) {
    String text =
        step instanceof Step.Sum sum
            ? sum(sum)
            : Program.operands(step).stream().map(this::factor).collect(Collectors.joining("*"));
    Integer owner = owners.get(names.size());
    if (owner == null && text.length() <= LONGEST_IN_PLACE) {
      needsBrackets[names.size()] =
          step instanceof Step.Sum && (text.contains(" ") || text.startsWith("-"));
      names.add(text);
      meanings.add(text);
    } else {
      String name = owner == null ? fresh.of("t", helpers.size()) : name(owner);
      add(name, name + " = " + text);
    }
  }

  private void add(String name, String meaning) {
    if (!owners.containsKey(names.size())) {
      helpers.add(meaning);
    }
    names.add(name);
    meanings.add(meaning);
  }

  private String sum(Step.Sum sum) {
    StringBuilder text = new StringBuilder();
    for (Step.Addend addend : sum.addends()) {
      BigInteger size = addend.coefficient().abs();
      appendSign(text, addend.coefficient());
      text.append(size.equals(ONE) ? "" : size + "*").append(factor(addend.register()));
    }
    if (sum.constant().signum() != 0 || text.isEmpty()) {
      appendSign(text, sum.constant());
      text.append(sum.constant().abs());
    }
    return text.toString();
  }

  private static void appendSign(StringBuilder text, BigInteger value) {
    if (value.signum() < 0) {
      text.append(text.isEmpty() ? "-" : " - ");
    } else if (!text.isEmpty()) {
      text.append(" + ");
    }
  }

  private String factor(int register) {
    return needsBrackets[register] ? "(" + names.get(register) + ")" : names.get(register);
  }

  private void addSymbol(int symbol, List<String> lines) {
    Sort sort = symbols.get(symbol).sort();
    if (region.output(symbol) instanceof Cells cells) {
      for (Cells.Entry entry : cells.entries()) {
        String key =
            IntStream.range(0, entry.key().size())
                .mapToObj(i -> value(entry.key().get(i), sort.arguments().get(i)))
                .collect(Collectors.joining(", "));
        lines.add(cell(symbol, key) + value(entry.value(), sort.value()));
      }
      String rest = cells.entries().isEmpty() ? "any" : "else";
      lines.add(cell(symbol, rest) + value(cells.fallback(), sort.value()));
    } else if (region.output(symbol) instanceof Operand.Register register
        && owners.getOrDefault(register.number(), -1) == symbol) {
      lines.add("  " + meanings.get(register.number()));
    } else {
      lines.add("  " + name(symbol) + " = " + value((Operand) region.output(symbol), sort.value()));
    }
  }

  private String cell(int symbol, String key) {
    boolean array = symbols.get(symbol).sort().kind() == Sort.Kind.ARRAY;
    return "  " + name(symbol) + (array ? "[" + key + "]" : "(" + key + ")") + " = ";
  }

  private String value(Operand operand, Sort sort) {
    if (operand instanceof Operand.Constant constant) {
      BigInteger value = constant.value();
      return sort.isBool() ? TermText.value(sort, Value.of(value)) : value.toString();
    }
    int register = ((Operand.Register) operand).number();
    Integer owner = owners.get(register);
    boolean isBool = owner != null && symbols.get(owner).sort().isBool();
    return sort.isBool() && !isBool ? "(" + names.get(register) + " = 1)" : names.get(register);
  }

  /** A name that could pass for arithmetic is quoted, even where SMT-LIB needs no quotes. */
  private String name(int symbol) {
    String name = symbols.get(symbol).name();
    return name.chars().anyMatch(c -> "+*=<>-".indexOf(c) >= 0)
        ? "|" + name + "|"
        : TermText.name(name);
  }
}
