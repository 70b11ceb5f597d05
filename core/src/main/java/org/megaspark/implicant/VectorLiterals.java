package org.megaspark.implicant;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megaspark.implicant.Stretches.Part;
import org.megaspark.model.Valuation;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Wiring;
import org.megaspark.value.Numbers;

/**
 * The literals that keep a bit-vector term equal to some {@link Stretches}. Demand goes down from
 * the assertions, so bits that nothing reads stay free. Of two operands that are not linear
 * together, one is pinned. An operator with no rule has all its arguments pinned, which is always
 * sound.
 */
final class VectorLiterals {
  /** Any mask of a machine word has no more. */
  private static final int MOST_RUNS = 64;

  private record Demand(Term term, int from, int width) {}

  /** Some bits of an operand, which are worked out only if they are asked for. */
  @FunctionalInterface
  private interface Operand {
    List<Part> bits(int from, int width);
  }

  private final FormulaAnalysis analysis;
  private final Valuation valuation;
  private final Literals literals;
  private final Constraints constraints;
  private final Stretches stretches;
  private final VectorSums sums;
  private final Map<Demand, List<Part>> known = new HashMap<>();

  VectorLiterals(
      FormulaAnalysis analysis, Valuation valuation, Constraints constraints, Literals literals) {
    this.analysis = analysis;
    this.valuation = valuation;
    this.constraints = constraints;
    this.literals = literals;
    stretches = new Stretches(constraints);
    sums = new VectorSums(valuation, constraints, stretches, literals, this::word);
  }

  /** A bit-vector's unsigned value. */
  Linear form(Term term) {
    return stretches.unsigned(word(term));
  }

  /** The value of a Bool or Int term over bit-vectors. */
  Linear number(Term term) {
    if (term.op() == Op.UBV_TO_INT) {
      return form(term.arg(0));
    } else if (term.op() == Op.SBV_TO_INT) {
      return stretches.signed(word(term.arg(0)));
    } else if (!sums.keepTest(term)) {
      pinArguments(term);
    }
    return Linear.constant(valuation.number(term));
  }

  /** Keeps two terms equal, or in their order, as they are at the seed. */
  void keepComparison(Term left, Term right) {
    if (valuation.same(left, right)) {
      stretches.equate(word(left), word(right));
    } else {
      constraints.keepSign(form(left).minus(form(right)));
    }
  }

  private List<Part> word(Term term) {
    return bits(term, 0, term.sort().width());
  }

  private List<Part> bits(Term term, int from, int width) {
    Demand demand = new Demand(term, from, width);
    List<Part> bits = known.get(demand);
    if (bits == null) {
      if (analysis.isPartial(term) && term.op() != Op.ITE && term.key().isEmpty()) {
        // An argument must have a value even where none of its bits is read.
        term.args().forEach(literals::form);
      }
      bits = demanded(term, from, width);
      known.put(demand, bits);
    }
    return bits;
  }

  private List<Part> demanded(Term term, int from, int width) {
    if (Wiring.isFixed(term.op())) {
      return wired(term, Wiring.of(term), from, width);
    } else if (Wiring.shifts(term.op())) {
      return wired(
          term, Wiring.shifted(term.op(), term.sort().width(), keepAmount(term)), from, width);
    }
    return switch (term.op()) {
      case NUMERAL -> Stretches.constant(term.numeral().shiftRight(from), width);
      case ITE -> bits(literals.branch(term), from, width);
      case BV_NOT -> Stretches.inverted(bits(term.arg(0), from, width));
      case BV_AND, BV_OR, BV_XOR -> bitwise(term.op(), term, from, width);
      case BV_NAND -> Stretches.inverted(bitwise(Op.BV_AND, term, from, width));
      case BV_NOR -> Stretches.inverted(bitwise(Op.BV_OR, term, from, width));
      case BV_XNOR -> Stretches.inverted(bitwise(Op.BV_XOR, term, from, width));
      default ->
          width == term.sort().width() ? whole(term) : stretches.slice(word(term), from, width);
    };
  }

  private List<Part> whole(Term term) {
    int width = term.sort().width();
    if (term.isVariable()) {
      return stretches.of(literals.variable(term), width);
    }
    Optional<Linear> sum = sums.of(term);
    if (sum.isPresent()) {
      return stretches.wrapped(sum.get(), width);
    } else if (term.op() == Op.BV_COMP) {
      keepComparison(term.arg(0), term.arg(1));
    } else if (term.op() == Op.BV_REDOR || term.op() == Op.BV_REDAND) {
      constraints.keepBelow(
          form(term.arg(0)),
          term.op() == Op.BV_REDOR ? ONE : Numbers.mask(term.arg(0).sort().width()));
    } else {
      pinArguments(term);
    }
    return Stretches.constant(valuation.number(term), width);
  }

  private void pinArguments(Term term) {
    term.args().forEach(arg -> constraints.zero(constraints.unknowns().pinned(literals.form(arg))));
  }

  /** All amounts from the width up shift alike. */
  private BigInteger keepAmount(Term shift) {
    BigInteger amount = valuation.number(shift.arg(1));
    BigInteger width = BigInteger.valueOf(shift.sort().width());
    if (amount.compareTo(width) < 0 || shift.op() == Op.BV_ROL || shift.op() == Op.BV_ROR) {
      stretches.pin(word(shift.arg(1)));
    } else {
      constraints.keepBelow(form(shift.arg(1)), width);
    }
    return amount;
  }

  private List<Part> wired(Term term, List<Wiring.Wire> wires, int from, int width) {
    List<Part> bits = new ArrayList<>();
    int low = 0;
    for (Wiring.Wire wire : wires) {
      int start = Math.max(from - low, 0);
      int length = Math.min(from + width - low, wire.width()) - start;
      Term arg = term.arg(wire.arg());
      if (length > 0) {
        bits.addAll(
            switch (wire.feed()) {
              case SLICE -> bits(arg, wire.from() + start, length);
              case COPIES ->
                  Stretches.constant(Numbers.bit(stretches.keepSign(word(arg))).negate(), length);
              case ZEROS -> Stretches.constant(ZERO, length);
            });
      }
      low += wire.width();
    }
    return bits;
  }

  /**
   * It starts with an operand that decides all these bits, if there is one, since that frees the
   * others.
   */
  private List<Part> bitwise(Op op, Term term, int from, int width) {
    BigInteger deciding = op == Op.BV_AND ? ZERO : Numbers.mask(width);
    List<Term> deciders =
        term.args().stream()
            .filter(
                arg ->
                    op != Op.BV_XOR
                        && Numbers.unsigned(valuation.number(arg).shiftRight(from), width)
                            .equals(deciding))
            .toList();
    Term first =
        term.args().stream()
            .filter(arg -> arg.op() == Op.NUMERAL)
            .findFirst()
            .orElseGet(() -> literals.anyOf(deciders.isEmpty() ? term.args() : deciders));
    List<Part> bits = bits(first, from, width);
    if (deciders.contains(first)) {
      return Stretches.constant(stretches.pin(bits), width);
    }
    List<Term> others = new ArrayList<>(term.args());
    others.remove(first);
    for (Term other : others) {
      bits = combined(op, bits, (low, length) -> bits(other, from + low, length));
    }
    return bits;
  }

  private List<Part> combined(Op op, List<Part> first, Operand second) {
    List<Part> bits = new ArrayList<>();
    int low = 0;
    for (Part own : first) {
      if (own.isConstant()) {
        addMasked(op, own.form().offset(), own.width(), second, low, bits);
      } else {
        int done = 0;
        for (Part other : second.bits(low, own.width())) {
          Operand sliced = (from, width) -> stretches.slice(List.of(own), from, width);
          addMasked(op, stretches.pin(List.of(other)), other.width(), sliced, done, bits);
          done += other.width();
        }
      }
      low += own.width();
    }
    return bits;
  }

  /** Each run makes a slot, so of a long and ragged mask only a window leaves the operand free. */
  private void addMasked(
      Op op, BigInteger mask, int width, Operand operand, int from, List<Part> bits) {
    if (mask.xor(mask.shiftRight(1)).bitCount() <= MOST_RUNS) {
      addRuns(op, mask, width, operand, from, bits);
      return;
    }
    int window = literals.anyOf(IntStream.range(0, width / MOST_RUNS).boxed().toList()) * MOST_RUNS;
    for (int[] ends :
        new int[][] {{0, window}, {window, window + MOST_RUNS}, {window + MOST_RUNS, width}}) {
      int length = ends[1] - ends[0];
      BigInteger own = mask.shiftRight(ends[0]);
      if (length > 0 && ends[0] == window) {
        addRuns(op, own, length, operand, from + window, bits);
      } else if (length > 0) {
        BigInteger other = stretches.pin(operand.bits(from + ends[0], length));
        bits.addAll(
            Stretches.constant(
                op == Op.BV_AND ? own.and(other) : op == Op.BV_OR ? own.or(other) : own.xor(other),
                length));
      }
    }
  }

  /**
   * Each run of equal bits in a constant decides the result, or passes the operand on, or inverts
   * it.
   */
  private static void addRuns(
      Op op, BigInteger mask, int width, Operand operand, int from, List<Part> bits) {
    for (int low = 0; low < width; ) {
      boolean isSet = mask.testBit(low);
      int length = Numbers.run(mask, low, width);
      if (op == (isSet ? Op.BV_OR : Op.BV_AND)) {
        bits.addAll(Stretches.constant(mask.shiftRight(low), length));
      } else {
        List<Part> passed = operand.bits(from + low, length);
        bits.addAll(op == Op.BV_XOR && isSet ? Stretches.inverted(passed) : passed);
      }
      low += length;
    }
  }
}
