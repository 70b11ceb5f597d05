package org.megaspark.algebra;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.megaspark.value.Signedness.SIGNED;
import static org.megaspark.value.Signedness.UNSIGNED;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megaspark.region.Interval;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.term.Wiring;
import org.megaspark.value.Signedness;
import org.megaspark.work.OutOfReach;

/**
 * Turns bit-vector terms into {@link Bundles}, and the Bool and Int terms over them into
 * expressions.
 */
final class VectorLowering {
  private final Algebra algebra;
  private final Slicing slicing;
  private final Bundles bundles;
  private final Carries carries;
  private final Function<Term, Expr> scalars;
  private final Function<Term, List<Span>> variables;
  private final Map<Term, List<Span>> known = new HashMap<>();

  /**
   * @param scalars lowers a Bool or an Int
   * @param variables lowers a symbol, or a read of a table
   */
  VectorLowering(
      Algebra algebra,
      Slicing slicing,
      Bundles bundles,
      Function<Term, Expr> scalars,
      Function<Term, List<Span>> variables) {
    this.algebra = algebra;
    this.slicing = slicing;
    this.bundles = bundles;
    this.scalars = scalars;
    this.variables = variables;
    carries = new Carries(algebra, bundles);
  }

  Expr unsigned(Term vector) {
    return bundles.unsigned(bundle(vector));
  }

  Expr equal(Term left, Term right) {
    return bundles.equal(bundle(left), bundle(right));
  }

  /** An order, a test for overflow, or a conversion to an Int. */
  Expr number(Term term) {
    Op op = term.op();
    List<Span> first = bundle(term.arg(0));
    List<Span> last = bundle(term.arg(term.arity() - 1));
    int width = Span.width(first);
    if (op.ordersVectors()) {
      boolean swaps = op.onNumbers() == Op.GE || op.onNumbers() == Op.LT;
      Expr atMost =
          carries.atMost(
              swaps ? last : first, swaps ? first : last, op.ordersSigned() ? SIGNED : UNSIGNED);
      return op.onNumbers() == Op.LE || op.onNumbers() == Op.GE ? atMost : algebra.not(atMost);
    }
    return switch (op) {
      case UBV_TO_INT -> bundles.unsigned(first);
      case SBV_TO_INT -> bundles.signed(first);
      case BV_UADDO, BV_SADDO ->
          overflows(term, 1, (a, b) -> carries.sum(List.of(a, b), List.of()));
      case BV_USUBO -> algebra.not(carries.atMost(last, first, UNSIGNED));
      case BV_SSUBO -> overflows(term, 1, (a, b) -> carries.sum(List.of(a), List.of(b)));
      case BV_UMULO, BV_SMULO -> overflows(term, width, carries::product);
      case BV_NEGO -> is(first, ONE.shiftLeft(width - 1));
      case BV_SDIVO ->
          algebra.and(List.of(is(first, ONE.shiftLeft(width - 1)), is(last, ONE.negate())));
      default -> throw new OutOfReach("no rule for " + op);
    };
  }

  private List<Span> bundle(Term term) {
    List<Span> bundle = known.get(term);
    if (bundle == null) {
      bundle = lowered(term);
      known.put(term, bundle);
    }
    return bundle;
  }

  private List<Span> lowered(Term term) {
    int width = term.sort().width();
    if (term.isVariable()) {
      return variables.apply(term);
    } else if (term.op() == Op.ITE) {
      return bundles.choice(scalars.apply(term.arg(0)), bundle(term.arg(1)), bundle(term.arg(2)));
    } else if (term.op() == Op.INT_TO_BV) {
      return bundles.of(scalars.apply(term.arg(0)), width);
    }
    List<List<Span>> args = term.args().stream().map(this::bundle).toList();
    if (term.op() == Op.SIGN_EXTEND) {
      return extended(args.get(0), width, SIGNED);
    } else if (Wiring.isFixed(term.op())) {
      return bundles.wired(Wiring.of(term), args::get);
    } else if (Wiring.shifts(term.op())) {
      return shifted(term.op(), args.get(0), args.get(1));
    }
    return switch (term.op()) {
      case NUMERAL -> bundles.constant(term.numeral(), width);
      case BV_NOT -> bundles.not(args.get(0));
      case BV_AND -> and(args);
      case BV_NAND -> bundles.not(and(args));
      case BV_OR -> bundles.not(and(args.stream().map(bundles::not).toList()));
      case BV_NOR -> and(args.stream().map(bundles::not).toList());
      case BV_XOR -> xor(args);
      case BV_XNOR -> bundles.not(xor(args));
      case BV_ADD -> carries.sum(args, List.of());
      case BV_SUB -> carries.sum(args.subList(0, 1), args.subList(1, 2));
      case BV_NEG -> carries.sum(List.of(), args);
      case BV_MUL -> args.stream().reduce(carries::product).orElseThrow();
      case BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD ->
          carries.division(term.op(), args.get(0), args.get(1));
      case BV_COMP -> bundles.of(bundles.equal(args.get(0), args.get(1)), 1);
      case BV_REDOR -> bundles.of(algebra.not(is(args.get(0), ZERO)), 1);
      case BV_REDAND -> bundles.of(is(args.get(0), ONE.negate()), 1);
      default -> throw new OutOfReach("no rule for " + term.op());
    };
  }

  private List<Span> and(List<List<Span>> args) {
    return args.stream().reduce(bundles::and).orElseThrow();
  }

  private List<Span> xor(List<List<Span>> args) {
    return args.stream().reduce(bundles::xor).orElseThrow();
  }

  private Expr is(List<Span> bundle, BigInteger value) {
    return bundles.equal(bundle, bundles.constant(value, Span.width(bundle)));
  }

  /** A narrow signed one is one number, so that sums over it stay sums of the same variables. */
  private List<Span> extended(List<Span> bundle, int width, Signedness signedness) {
    boolean isSigned = signedness == SIGNED;
    int own = Span.width(bundle);
    if (own == width || (isSigned && width <= Bundles.NARROW)) {
      return own == width ? bundle : bundles.of(bundles.signed(bundle), width);
    }
    Wiring.Wire top =
        new Wiring.Wire(isSigned ? Wiring.Feed.COPIES : Wiring.Feed.ZEROS, 0, own - 1, width - own);
    return Stream.concat(bundle.stream(), bundles.wired(List.of(top), arg -> bundle).stream())
        .toList();
  }

  /** Computes with so many spare bits, and compares with the ends of the range. */
  private Expr overflows(Term term, int spare, BinaryOperator<List<Span>> operator) {
    Signedness signedness =
        term.op() == Op.BV_UADDO || term.op() == Op.BV_UMULO ? UNSIGNED : SIGNED;
    int own = term.arg(0).sort().width();
    int width = own + spare;
    List<Span> exact =
        operator.apply(
            extended(bundle(term.arg(0)), width, signedness),
            extended(bundle(term.arg(1)), width, signedness));
    Interval range = signedness == SIGNED ? Interval.signed(own) : Interval.unsigned(own);
    return algebra.not(
        algebra.and(
            List.of(
                carries.atMost(bundles.constant(range.low(), width), exact, signedness),
                carries.atMost(exact, bundles.constant(range.high(), width), signedness))));
  }

  /** By an amount that varies it is a barrel shifter: a choice for each bit of the amount. */
  private List<Span> shifted(Op op, List<Span> bundle, List<Span> amount) {
    int width = Span.width(bundle);
    BigInteger all = BigInteger.valueOf(width);
    if (amount.stream().allMatch(span -> span.value().isConstant())) {
      return bundles.wired(
          Wiring.shifted(op, width, bundles.unsigned(amount).low()), arg -> bundle);
    }
    boolean rotates = op == Op.BV_ROL || op == Op.BV_ROR;
    int stages = all.subtract(ONE).bitLength();
    Expr by =
        rotates && all.bitCount() > 1
            ? Nonlinear.remainder(algebra, bundles.unsigned(amount), algebra.constant(all))
            : bundles.unsigned(bundles.limbs(amount, Bundles.limb(width)).get(0));
    List<Span> result = bundle;
    for (int stage = 0; stage < stages; stage++) {
      result = step(op, result, bundles.bits(by, stage, 1), ONE.shiftLeft(stage));
    }
    return rotates
        ? result
        : step(op, result, carries.atMost(bundles.constant(all, width), amount, UNSIGNED), all);
  }

  private List<Span> step(Op op, List<Span> bundle, Expr moves, BigInteger amount) {
    List<Wiring.Wire> wires = Wiring.shifted(op, Span.width(bundle), amount);
    return slicing.unnoted(
        () -> bundles.choice(moves, joined(bundles.wired(wires, arg -> bundle)), joined(bundle)));
  }

  private List<Span> joined(List<Span> bundle) {
    return bundles.limbs(bundle, Bundles.limb(Span.width(bundle))).stream()
        .map(limb -> new Span(bundles.unsigned(limb), Span.width(limb)))
        .toList();
  }
}
