package org.megaspark.explain;

import static org.megaspark.explain.Bindings.Text.apply;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.explain.Bindings.Text;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.RegionFormula;
import org.megaspark.region.Step;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/**
 * One region as a term that holds of exactly its rows: each slot, read from the symbols, is in its
 * range, and each symbol is what those slots make it. Only two things need a quantifier: the value
 * of a function at all arguments, and an index at which two arrays differ.
 */
final class SmtLibRegion {
  private final List<Symbol> symbols;
  private final FreshNames fresh;
  private final RegionFormula formula;
  private final Function<Term, Text> written;
  private final Bindings bindings;
  private final @Nullable VectorArithmetic vectors;
  private final List<String> witnesses = new ArrayList<>();
  private final List<Text> conjuncts = new ArrayList<>();

  SmtLibRegion(List<Symbol> symbols, FreshNames fresh, Region region) {
    this.symbols = symbols;
    this.fresh = fresh;
    bindings = new Bindings(fresh);
    boolean hasWitness =
        region.readings().steps().stream().anyMatch(Step.Witness.class::isInstance);
    vectors =
        VectorArithmetic.suits(symbols) && !hasWitness ? new VectorArithmetic(bindings) : null;
    formula = new RegionFormula(region, symbols, RegionFormula.Slots.READ_BACK);
    written = formula.translation(this::write);
    for (RegionFormula.Range range : formula.ranges()) {
      Text slot = written.apply(range.slot());
      Interval values = range.values();
      conjuncts.addAll(
          vectors != null
              ? vectors.within(range.slot(), values)
              : List.of(apply("<=", numeral(values.low()), slot, numeral(values.high()))));
    }
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      conjuncts.addAll(define(symbol, formula.definition(symbol)));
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

  private Text write(Term term, List<Text> args) {
    if (formula.witness(term).isPresent()) {
      String witness = fresh.of("w", witnesses.size());
      witnesses.add("(" + witness + " " + term.sort() + ")");
      return Text.of(witness);
    } else if (term.op() == Op.ORDINAL || term.op() == Op.ELEMENT) {
      return converted(term, bindings.share(args.get(0)));
    } else if (term.op() == Op.NUMERAL && term.sort().isNumbered()) {
      return element(term.sort(), term.numeral().longValueExact());
    } else if (vectors != null && VectorArithmetic.takes(term)) {
      return vectors.write(term, args);
    }
    Text whole = args.isEmpty() ? Text.of(TermText.head(term)) : apply(TermText.head(term), args);
    return formula.isStep(term) ? bindings.share(whole) : whole;
  }

  /**
   * Between an element and its number. A declared sort is defined as Int, and has no constructors
   * to go through.
   */
  private Text converted(Term term, Text arg) {
    boolean toNumber = term.op() == Op.ORDINAL;
    Sort sort = toNumber ? term.arg(0).sort() : term.sort();
    int last = sort.constructors().size() - 1;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i <= last; i++) {
      String name = element(sort, i).text();
      text.append(i == last ? "" : "(ite (= " + arg.text() + " " + (toNumber ? name : i) + ") ")
          .append(toNumber ? i : name)
          .append(i == last ? "" : " ");
    }
    return last < 0 ? arg : bindings.share(new Text(text + ")".repeat(last), arg.depth()));
  }

  private static Text element(Sort sort, long number) {
    return Text.of(TermText.qualified(sort, Value.of(number)));
  }

  private List<Text> define(int symbol, RegionFormula.Definition definition) {
    Text value = written.apply(definition.value());
    return switch (symbols.get(symbol).sort().kind()) {
      case BOOL, INT, BIT_VECTOR, ENUMERATION, DECLARED, REAL ->
          value.equals(name(symbol)) ? List.of() : List.of(apply("=", name(symbol), value));
      case ARRAY -> List.of(array(symbol, value, definition.cells()));
      case FUNCTION -> List.of(function(symbol, value, definition.cells()));
    };
  }

  private Text array(int symbol, Text fallback, List<RegionFormula.Cell> cells) {
    Sort sort = symbols.get(symbol).sort();
    StringBuilder text = new StringBuilder("(store ".repeat(cells.size()));
    text.append(apply("(as const " + sort + ")", fallback).text());
    for (RegionFormula.Cell cell : cells) {
      key(cell).forEach(index -> text.append(' ').append(index.text()));
      text.append(' ').append(written.apply(cell.value()).text()).append(')');
    }
    return apply("=", name(symbol), Text.of(text.toString()));
  }

  private Text function(int symbol, Text fallback, List<RegionFormula.Cell> cells) {
    Sort sort = symbols.get(symbol).sort();
    List<Text> arguments = new ArrayList<>();
    List<String> declared = new ArrayList<>();
    for (Sort argument : sort.arguments()) {
      String name = fresh.of("arg", arguments.size());
      arguments.add(Text.of(name));
      declared.add("(" + name + " " + argument + ")");
    }
    StringBuilder text = new StringBuilder();
    for (RegionFormula.Cell cell : cells) {
      List<Text> key = key(cell);
      List<Text> same =
          IntStream.range(0, key.size())
              .mapToObj(i -> apply("=", arguments.get(i), key.get(i)))
              .toList();
      text.append("(ite ").append((same.size() == 1 ? same.get(0) : apply("and", same)).text());
      text.append(' ').append(written.apply(cell.value()).text()).append(' ');
    }
    text.append(fallback.text());
    text.append(")".repeat(cells.size()));
    Text equal = apply("=", apply(name(symbol).text(), arguments), Text.of(text.toString()));
    return apply("forall (" + String.join(" ", declared) + ")", equal);
  }

  private List<Text> key(RegionFormula.Cell cell) {
    return cell.key().stream().map(written).toList();
  }

  private Text name(int symbol) {
    return Text.of(TermText.name(symbols.get(symbol).name()));
  }

  private static Text numeral(BigInteger value) {
    return Text.of(TermText.numeral(value));
  }
}
