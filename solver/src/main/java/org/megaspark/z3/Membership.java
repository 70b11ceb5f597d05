package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.region.Region;
import org.megaspark.region.RegionFormula;
import org.megaspark.region.Step;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.widen.Domain;

/**
 * A {@link RegionFormula} in Z3, over the compared symbols. Only the equality of tables is stated
 * here, since it rests on how {@link TableEncoding} gives a table its entries.
 */
final class Membership {
  private final Z3 z3;
  private final Domain domain;
  private final TableEncoding tables;
  private final Translation translation;
  private final RegionFormula formula;
  private final Function<Term, Long> translated;
  private final BoundedSums sums;
  private final List<Long> parts = new ArrayList<>();

  Membership(Z3 z3, Domain domain, Translation translation, TableEncoding tables, Region region) {
    this.z3 = z3;
    this.domain = domain;
    this.tables = tables;
    this.translation = translation;
    sums = new BoundedSums(z3);
    formula = new RegionFormula(region, domain.symbols(), RegionFormula.Slots.KEYS_READ_BACK);
    translated = formula.translation(this::translate);
  }

  long condition() {
    for (RegionFormula.Range range : formula.ranges()) {
      long slot = of(range.slot());
      parts.add(
          sums.within(range.slot(), range.values())
              .orElseGet(() -> z3.within(slot, range.values())));
    }
    for (int symbol : domain.compared()) {
      RegionFormula.Definition definition = formula.definition(symbol);
      if (domain.symbols().get(symbol).sort().isTable()) {
        table(symbol, definition);
      } else {
        parts.add(z3.equal(translation.symbol(symbol), of(definition.value())));
      }
    }
    return z3.and(parts);
  }

  /**
   * A row's cells lie at the values of the index terms. Where the other symbols fix those values,
   * the region's cells are the row's; where they may not, the two sets of keys are matched too.
   */
  private void table(int symbol, RegionFormula.Definition table) {
    long fallback = of(table.value());
    ArrayClasses.Family family = domain.analysis().arrays().ofSymbol(symbol);
    if (!family.defaults().isEmpty()) {
      parts.add(z3.or(tables.defaultsIgnored(), z3.equal(tables.fallback(symbol), fallback)));
    }
    boolean loose =
        domain.isProjected()
            || family.indices().stream().flatMap(List::stream).anyMatch(this::isUnsettled);
    for (RegionFormula.Cell cell : table.cells()) {
      long value = of(cell.value());
      long same = z3.equal(translation.cell(symbol, of(cell.key())), value);
      parts.add(
          loose
              ? z3.or(
                  z3.equal(value, fallback), z3.and(same, tables.isSeen(of(cell.key()), family)))
              : same);
    }
    for (List<Term> index : loose ? family.indices() : Set.<List<Term>>of()) {
      long expected = fallback;
      for (RegionFormula.Cell cell : table.cells()) {
        expected =
            z3.ite(z3.equal(translation.of(index), of(cell.key())), of(cell.value()), expected);
      }
      parts.add(
          z3.or(
              z3.not(translation.defined(index)),
              z3.equal(translation.cell(symbol, translation.of(index)), expected)));
    }
  }

  /** Whether two models that agree on every cell read may still disagree on this term. */
  private boolean isUnsettled(Term index) {
    return domain.analysis().isPartial(index)
        || domain.analysis().arrays().restsOnComparison(index);
  }

  private long of(Term term) {
    return translated.apply(term);
  }

  private long[] of(List<Term> key) {
    return key.stream().mapToLong(this::of).toArray();
  }

  private Long translate(Term term, List<Long> translatedArgs) {
    long[] args = translatedArgs.stream().mapToLong(Long::longValue).toArray();
    OptionalLong bounded =
        domain.analysis().hasVectors() ? sums.meet(term, args) : OptionalLong.empty();
    return bounded.orElseGet(
        () -> translation.translate(term, args, variable -> variable(variable, args)));
  }

  private long variable(Term term, long[] args) {
    if (term.op() == Op.SELECT) {
      return translation.cell(
          formula.symbolOf(term.arg(0)), Arrays.copyOfRange(args, 1, args.length));
    } else if (term.op() == Op.APPLY) {
      return translation.cell(formula.symbolOf(term), args);
    }
    return formula
        .witness(term)
        .map(witness -> witness(term, witness))
        .orElseGet(() -> translation.symbol(formula.symbolOf(term)));
  }

  private long witness(Term term, Step.Witness witness) {
    Sort array = domain.analysis().arrays().comparisons().get(witness.comparison()).left().sort();
    long index = tables.witness(witness.comparison())[witness.position()];
    Sort sort = array.arguments().get(witness.position());
    if (sort.isBitVector()) {
      sums.unsigned(term, index, sort.width());
      return z3.keep(Native.mkBv2int(z3.context(), index, false));
    }
    return sort.isBool() ? z3.ite(index, z3.number(ONE), z3.number(ZERO)) : index;
  }
}
