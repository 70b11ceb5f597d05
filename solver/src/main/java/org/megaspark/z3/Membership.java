package org.megaspark.z3;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.megaspark.implicant.ArrayClasses;
import org.megaspark.region.Cells;
import org.megaspark.region.Operand;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;
import org.megaspark.widen.Domain;

/**
 * States in Z3 that a model's row lies in a region: the key slots, read back from the symbols, are
 * in range, and the compared symbols follow from them. Registers are Ints; a Bool is 0 or 1.
 */
final class Membership {
  private final Z3 z3;
  private final Domain domain;
  private final TableEncoding tables;
  private final Translation translation;
  private final Region region;
  private final List<Long> registers = new ArrayList<>();
  private final List<Long> parts = new ArrayList<>();

  Membership(Z3 z3, Domain domain, Translation translation, TableEncoding tables, Region region) {
    this.z3 = z3;
    this.domain = domain;
    this.tables = tables;
    this.translation = translation;
    this.region = region;
  }

  long condition() {
    List<Long> read = new ArrayList<>();
    region.readings().steps().forEach(step -> read.add(step(step, read)));
    for (Slot slot : region.slots()) {
      if (registers.size() < region.keySlots()) {
        registers.add(read.get(slot.reading()));
        parts.add(z3.within(read.get(slot.reading()), slot.range()));
      } else {
        registers.add(z3.number(slot.seed()));
      }
    }
    region.definitions().steps().forEach(step -> registers.add(step(step, registers)));
    for (int symbol : domain.compared()) {
      if (region.output(symbol) instanceof Cells cells) {
        table(symbol, cells);
      } else {
        parts.add(
            z3.equal(
                translation.symbol(symbol),
                operand((Operand) region.output(symbol), sortOf(symbol).value())));
      }
    }
    return z3.and(parts);
  }

  /**
   * A row's cells lie at the values of the index terms. Where the other symbols fix those values,
   * the region's cells are the row's; where they may not, the two sets of keys are matched too.
   */
  private void table(int symbol, Cells cells) {
    Sort sort = sortOf(symbol);
    long fallback = operand(cells.fallback(), sort.value());
    ArrayClasses.Family family = domain.analysis().arrays().ofSymbol(symbol);
    if (!family.defaults().isEmpty()) {
      parts.add(z3.or(tables.defaultsIgnored(), z3.equal(tables.fallback(symbol), fallback)));
    }
    boolean loose =
        domain.isProjected()
            || family.indices().stream().flatMap(List::stream).anyMatch(this::isUnsettled);
    for (Cells.Entry entry : cells.entries()) {
      long value = operand(entry.value(), sort.value());
      long same = z3.equal(translation.cell(symbol, key(entry, sort)), value);
      parts.add(
          loose
              ? z3.or(
                  z3.equal(value, fallback), z3.and(same, tables.isSeen(key(entry, sort), family)))
              : same);
    }
    for (List<Term> index : loose ? family.indices() : Set.<List<Term>>of()) {
      long expected = fallback;
      for (Cells.Entry entry : cells.entries()) {
        expected =
            z3.ite(
                z3.equal(translation.of(index), key(entry, sort)),
                operand(entry.value(), sort.value()),
                expected);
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

  private long[] key(Cells.Entry entry, Sort sort) {
    return IntStream.range(0, entry.key().size())
        .mapToLong(i -> operand(entry.key().get(i), sort.arguments().get(i)))
        .toArray();
  }

  private long operand(Operand operand, Sort sort) {
    return operand instanceof Operand.Register register
        ? fromInt(registers.get(register.number()), sort)
        : z3.value(sort, ((Operand.Constant) operand).value());
  }

  private long step(Step step, List<Long> earlier) {
    if (step instanceof Step.Sum sum) {
      LongStream addends =
          sum.addends().stream()
              .mapToLong(
                  addend ->
                      z3.product(z3.number(addend.coefficient()), earlier.get(addend.register())));
      return z3.sum(LongStream.concat(LongStream.of(z3.number(sum.constant())), addends).toArray());
    } else if (step instanceof Step.Product product) {
      return z3.product(earlier.get(product.left()), earlier.get(product.right()));
    } else if (step instanceof Step.Quotient quotient) {
      return z3.keep(
          Native.mkDiv(
              z3.context(), earlier.get(quotient.dividend()), z3.number(quotient.divisor())));
    } else if (step instanceof Step.Read read) {
      return toInt(translation.symbol(read.symbol()), sortOf(read.symbol()).value());
    } else if (step instanceof Step.Cell cell) {
      Sort sort = sortOf(cell.symbol());
      long[] key =
          IntStream.range(0, cell.key().size())
              .mapToLong(i -> fromInt(earlier.get(cell.key().get(i)), sort.arguments().get(i)))
              .toArray();
      return toInt(translation.cell(cell.symbol(), key), sort.value());
    }
    Step.Witness witness = (Step.Witness) step;
    Sort sort = domain.analysis().arrays().comparisons().get(witness.comparison()).left().sort();
    return toInt(
        tables.witness(witness.comparison())[witness.position()],
        sort.arguments().get(witness.position()));
  }

  private long toInt(long term, Sort sort) {
    return sort.isInt() ? term : z3.ite(term, z3.number(ONE), z3.number(ZERO));
  }

  private long fromInt(long term, Sort sort) {
    return sort.isInt() ? term : z3.atLeast(term, z3.number(ONE));
  }

  private Sort sortOf(int symbol) {
    return domain.symbols().get(symbol).sort();
  }
}
