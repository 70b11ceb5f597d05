package org.megaspark.explain;

import static java.math.BigInteger.ONE;
import static org.megaspark.explain.Bindings.Text.apply;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.megaspark.explain.Bindings.Text;
import org.megaspark.region.Cells;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/**
 * One region as a term that holds of exactly its rows: each slot, read from the symbols, is in its
 * range, and each symbol is what those slots make it. Only two things need a quantifier: the value
 * of a function at all arguments, and an index at which two arrays differ.
 */
final class SmtLibRegion {
  /** A register's term. The region counts a Bool as 0 or 1. */
  private record Value(Text term, Sort sort) {
    static Value integer(Text term) {
      return new Value(term, Sort.INT);
    }

    Text asInt() {
      return sort.isInt() ? term : apply("ite", term, Text.of("1"), Text.of("0"));
    }

    Text as(Sort wanted) {
      if (wanted.isInt()) {
        return asInt();
      }
      return sort.isBool() ? term : apply("=", term, Text.of("1"));
    }
  }

  private final List<Symbol> symbols;
  private final FreshNames fresh;
  private final Bindings bindings;
  private final List<String> witnesses = new ArrayList<>();
  private final List<Value> registers = new ArrayList<>();
  private final List<Text> conjuncts = new ArrayList<>();

  SmtLibRegion(List<Symbol> symbols, FreshNames fresh, Region region) {
    this.symbols = symbols;
    this.fresh = fresh;
    this.bindings = new Bindings(fresh);
    List<Value> readings = new ArrayList<>();
    run(region.readings().steps(), readings);
    for (Slot slot : region.slots()) {
      Value reading = readings.get(slot.reading());
      registers.add(reading);
      Interval range = slot.range();
      if (reading.sort().isInt() || !range.equals(Interval.BIT)) {
        conjuncts.add(apply("<=", numeral(range.low()), reading.asInt(), numeral(range.high())));
      }
    }
    run(region.definitions().steps(), registers);
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      Sort sort = symbols.get(symbol).sort();
      if (region.output(symbol) instanceof Cells cells) {
        conjuncts.add(
            sort.kind() == Sort.Kind.ARRAY ? array(symbol, cells) : function(symbol, cells));
      } else {
        Text value = value((Operand) region.output(symbol), sort.value());
        if (!value.equals(name(symbol))) {
          conjuncts.add(apply("=", name(symbol), value));
        }
      }
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (!witnesses.isEmpty()) {
      lines.add("  (exists (" + String.join(" ", witnesses) + ")");
    }
    bindings.openings().forEach(opening -> lines.add("  " + opening));
    if (conjuncts.size() > 1) {
      lines.add("  (and");
    }
    String closing = ")".repeat(lines.size());
    conjuncts.forEach(conjunct -> lines.add("    " + conjunct.text()));
    if (conjuncts.isEmpty()) {
      lines.add("    true");
    }
    lines.set(lines.size() - 1, lines.get(lines.size() - 1) + closing);
    return lines;
  }

  private void run(List<Step> steps, List<Value> known) {
    for (Step step : steps) {
      Value value = value(step, known);
      known.add(new Value(bindings.share(value.term()), value.sort()));
    }
  }

  private Value value(Step step, List<Value> known) {
    if (step instanceof Step.Sum sum) {
      return Value.integer(sum(sum, known));
    } else if (step instanceof Step.Product product) {
      return Value.integer(
          apply("*", known.get(product.left()).asInt(), known.get(product.right()).asInt()));
    } else if (step instanceof Step.Quotient quotient) {
      return Value.integer(
          apply("div", known.get(quotient.dividend()).asInt(), numeral(quotient.divisor())));
    } else if (step instanceof Step.Read read) {
      return new Value(name(read.symbol()), symbols.get(read.symbol()).sort().value());
    } else if (step instanceof Step.Cell cell) {
      Sort sort = symbols.get(cell.symbol()).sort();
      List<Text> key =
          IntStream.range(0, cell.key().size())
              .mapToObj(i -> known.get(cell.key().get(i)).as(sort.arguments().get(i)))
              .toList();
      String operator = sort.kind() == Sort.Kind.ARRAY ? "select " : "";
      return new Value(apply(operator + name(cell.symbol()).text(), key), sort.value());
    }
    String witness = fresh.of("w", witnesses.size());
    witnesses.add("(" + witness + " Int)");
    return Value.integer(Text.of(witness));
  }

  private static Text sum(Step.Sum sum, List<Value> known) {
    List<Text> parts = new ArrayList<>();
    for (Step.Addend addend : sum.addends()) {
      Text term = known.get(addend.register()).asInt();
      parts.add(
          addend.coefficient().equals(ONE)
              ? term
              : apply("*", numeral(addend.coefficient()), term));
    }
    if (sum.constant().signum() != 0 || parts.isEmpty()) {
      parts.add(numeral(sum.constant()));
    }
    return parts.size() == 1 ? parts.get(0) : apply("+", parts);
  }

  private Text array(int symbol, Cells cells) {
    Sort sort = symbols.get(symbol).sort();
    StringBuilder text = new StringBuilder("(store ".repeat(cells.entries().size()));
    text.append(apply("(as const " + sort + ")", value(cells.fallback(), sort.value())).text());
    for (Cells.Entry entry : cells.entries()) {
      key(entry, sort).forEach(index -> text.append(' ').append(index.text()));
      text.append(' ').append(value(entry.value(), sort.value()).text()).append(')');
    }
    return apply("=", name(symbol), Text.of(text.toString()));
  }

  private Text function(int symbol, Cells cells) {
    Sort sort = symbols.get(symbol).sort();
    List<Text> arguments = new ArrayList<>();
    List<String> declared = new ArrayList<>();
    for (Sort argument : sort.arguments()) {
      String name = fresh.of("arg", arguments.size());
      arguments.add(Text.of(name));
      declared.add("(" + name + " " + argument + ")");
    }
    StringBuilder text = new StringBuilder();
    for (Cells.Entry entry : cells.entries()) {
      List<Text> key = key(entry, sort);
      List<Text> same =
          IntStream.range(0, key.size())
              .mapToObj(i -> apply("=", arguments.get(i), key.get(i)))
              .toList();
      text.append("(ite ").append((same.size() == 1 ? same.get(0) : apply("and", same)).text());
      text.append(' ').append(value(entry.value(), sort.value()).text()).append(' ');
    }
    text.append(value(cells.fallback(), sort.value()).text());
    text.append(")".repeat(cells.entries().size()));
    Text equal = apply("=", apply(name(symbol).text(), arguments), Text.of(text.toString()));
    return apply("forall (" + String.join(" ", declared) + ")", equal);
  }

  private List<Text> key(Cells.Entry entry, Sort sort) {
    return IntStream.range(0, entry.key().size())
        .mapToObj(i -> value(entry.key().get(i), sort.arguments().get(i)))
        .toList();
  }

  private Text value(Operand operand, Sort sort) {
    return operand instanceof Operand.Register register
        ? registers.get(register.number()).as(sort)
        : Text.of(
            TermText.value(
                sort, org.megaspark.value.Value.of(((Operand.Constant) operand).value())));
  }

  private Text name(int symbol) {
    return Text.of(TermText.name(symbols.get(symbol).name()));
  }

  private static Text numeral(BigInteger value) {
    return Text.of(TermText.numeral(value));
  }
}
