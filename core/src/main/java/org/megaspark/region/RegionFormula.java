package org.megaspark.region;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.Terms;
import org.megaspark.value.Numbers;

/**
 * A region as a formula: each slot is in its {@link Range}, and each symbol equals its {@link
 * Definition}. Blocking, printing and proof all start from these terms, and none reads a {@link
 * Program}, which is the same terms packed for storage and drawing.
 */
public final class RegionFormula {
  /** What stands for the slots. */
  public enum Slots {
    /** Terms over the symbols. The formula then holds of just the region's rows. */
    READ_BACK,
    /** The same for the key slots, and the seed for the others: enough for the compared symbols. */
    KEYS_READ_BACK,
    /** A new Int constant each. */
    FREE
  }

  /** The values of an Int term. */
  public record Range(Term slot, Interval values) {}

  /** A scalar's value; or a table's default, and its cells at distinct, ascending keys. */
  public record Definition(Term value, List<Cell> cells) {}

  /** One cell of a table. */
  public record Cell(List<Term> key, Term value) {}

  private final Region region;
  private final List<Symbol> symbols;
  private final Terms builder = new Terms();

  /** Every term so far, by id. */
  private final List<Term> terms = new ArrayList<>();

  private final BitSet steps = new BitSet();
  private final Map<Symbol, Integer> positions = new HashMap<>();
  private final Map<Term, Step.Witness> witnesses = new HashMap<>();
  private final List<Range> ranges = new ArrayList<>();
  private final List<Term> registers = new ArrayList<>();

  public RegionFormula(Region region, List<Symbol> symbols, Slots slots) {
    this.region = region;
    this.symbols = symbols;
    List<Term> readings = new ArrayList<>();
    run(slots == Slots.FREE ? Program.EMPTY : region.readings(), readings);
    for (Slot slot : region.slots()) {
      if (slots == Slots.KEYS_READ_BACK && registers.size() >= region.keySlots()) {
        registers.add(numeral(slot.seed()));
        continue;
      }
      Term term = slots == Slots.FREE ? fresh() : readings.get(slot.reading());
      registers.add(term);
      if (!term.sort().isBool() || !slot.range().equals(Interval.BIT)) {
        ranges.add(new Range(as(Sort.INT, term), slot.range()));
      }
    }
    run(region.definitions(), registers);
  }

  /** In the order of the slots. A Bool that takes both values needs none. */
  public List<Range> ranges() {
    return ranges;
  }

  public Definition definition(int symbol) {
    Sort sort = symbols.get(symbol).sort();
    if (!(region.output(symbol) instanceof Cells table)) {
      return new Definition(operand((Operand) region.output(symbol), sort), List.of());
    }
    List<Cell> cells = new ArrayList<>();
    for (Cells.Entry entry : table.entries()) {
      cells.add(
          new Cell(
              key(sort, i -> operand(entry.key().get(i), sort.arguments().get(i))),
              operand(entry.value(), sort.value())));
    }
    return new Definition(operand(table.fallback(), sort.value()), cells);
  }

  /** The position among the formula's symbols of a SYMBOL or APPLY that is no slot or witness. */
  public int symbolOf(Term term) {
    return requireNonNull(positions.get(term.symbol()));
  }

  /** The witness that an Int constant stands for, if it does. It is existentially quantified. */
  public Optional<Step.Witness> witness(Term term) {
    return Optional.ofNullable(witnesses.get(term));
  }

  /** Whether a term is a whole step. Only those can be shared so often that they need a name. */
  public boolean isStep(Term term) {
    return steps.get(term.id());
  }

  /** A translation of these terms. It meets each once, after its arguments, with no recursion. */
  public <T> Function<Term, T> translation(BiFunction<Term, List<T>, T> translate) {
    List<T> done = new ArrayList<>();
    return wanted -> {
      while (done.size() <= wanted.id()) {
        Term next = terms.get(done.size());
        done.add(
            translate.apply(next, next.args().stream().map(arg -> done.get(arg.id())).toList()));
      }
      return done.get(wanted.id());
    };
  }

  private void run(Program program, List<Term> known) {
    for (Step step : program.steps()) {
      Term term = step(step, known);
      steps.set(term.id());
      known.add(term);
    }
  }

  private Term step(Step step, List<Term> known) {
    IntFunction<Term> integer = register -> as(Sort.INT, known.get(register));
    if (step instanceof Step.Sum sum) {
      return sum(sum, integer);
    } else if (step instanceof Step.Product product) {
      return of(Op.MUL, List.of(integer.apply(product.left()), integer.apply(product.right())));
    } else if (step instanceof Step.Quotient quotient) {
      return of(Op.DIV, List.of(integer.apply(quotient.dividend()), numeral(quotient.divisor())));
    } else if (step instanceof Step.Read read) {
      return declared(read.symbol(), List.of());
    } else if (step instanceof Step.Cell cell) {
      Sort sort = symbols.get(cell.symbol()).sort();
      List<Term> key = key(sort, i -> as(sort.arguments().get(i), known.get(cell.key().get(i))));
      return sort.kind() == Sort.Kind.FUNCTION
          ? declared(cell.symbol(), key)
          : of(
              Op.SELECT,
              Stream.concat(Stream.of(declared(cell.symbol(), List.of())), key.stream()).toList());
    }
    Term witness = fresh();
    witnesses.put(witness, (Step.Witness) step);
    return witness;
  }

  private Term sum(Step.Sum sum, IntFunction<Term> integer) {
    List<Term> parts = new ArrayList<>();
    for (Step.Addend addend : sum.addends()) {
      Term term = integer.apply(addend.register());
      parts.add(
          addend.coefficient().equals(ONE)
              ? term
              : of(Op.MUL, List.of(numeral(addend.coefficient()), term)));
    }
    if (sum.constant().signum() != 0 || parts.isEmpty()) {
      parts.add(numeral(sum.constant()));
    }
    return parts.size() == 1 ? parts.get(0) : of(Op.ADD, parts);
  }

  private static List<Term> key(Sort table, IntFunction<Term> argument) {
    return IntStream.range(0, table.arguments().size()).mapToObj(argument).toList();
  }

  private Term operand(Operand operand, Sort sort) {
    return as(
        sort,
        operand instanceof Operand.Register register
            ? registers.get(register.number())
            : numeral(((Operand.Constant) operand).value()));
  }

  /** Converts between a scalar and the Int that a region holds it as. */
  private Term as(Sort sort, Term term) {
    if (term.sort().equals(sort)) {
      return term;
    }
    return switch ((sort.isInt() ? term.sort() : sort).kind()) {
      case BOOL ->
          sort.isInt()
              ? of(Op.ITE, List.of(term, numeral(ONE), numeral(ZERO)))
              : isOne(as(Sort.INT, term));
      case BIT_VECTOR ->
          sort.isInt() ? of(Op.UBV_TO_INT, List.of(term)) : vector(sort, as(Sort.INT, term));
      case ENUMERATION, DECLARED ->
          sort.isInt() ? noted(builder.ordinal(term)) : element(sort, as(Sort.INT, term));
      case INT, REAL, ARRAY, FUNCTION ->
          throw new IllegalArgumentException("Cannot hold " + term + " as " + sort);
    };
  }

  /** A region's numbers are within their widths, so nothing is cut off. */
  private Term vector(Sort sort, Term integer) {
    if (integer.op() == Op.UBV_TO_INT && integer.arg(0).sort().equals(sort)) {
      return integer.arg(0);
    }
    return noted(
        integer.op() == Op.NUMERAL
            ? builder.constant(sort, Numbers.unsigned(integer.numeral(), sort.width()))
            : builder.of(
                Op.INT_TO_BV, List.of(BigInteger.valueOf(sort.width())), List.of(integer)));
  }

  private Term element(Sort sort, Term integer) {
    if (integer.op() == Op.ORDINAL && integer.arg(0).sort().equals(sort)) {
      return integer.arg(0);
    }
    return noted(
        integer.op() == Op.NUMERAL
            ? builder.constant(sort, integer.numeral())
            : builder.element(sort, integer));
  }

  private Term isOne(Term integer) {
    return integer.op() == Op.NUMERAL
        ? noted(builder.bool(integer.numeral().signum() != 0))
        : of(Op.EQ, List.of(integer, numeral(ONE)));
  }

  private Term declared(int symbol, List<Term> args) {
    positions.put(symbols.get(symbol), symbol);
    return noted(builder.apply(symbols.get(symbol), args));
  }

  /** No script can declare a name that starts with a bar. */
  private Term fresh() {
    return noted(builder.symbol(new Symbol("|" + terms.size(), Sort.INT)));
  }

  private Term numeral(BigInteger value) {
    return noted(builder.numeral(value));
  }

  private Term of(Op op, List<Term> args) {
    return noted(builder.of(op, args));
  }

  private Term noted(Term term) {
    if (term.id() == terms.size()) {
      terms.add(term);
    }
    return term;
  }
}
