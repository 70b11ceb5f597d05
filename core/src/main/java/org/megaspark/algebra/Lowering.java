package org.megaspark.algebra;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.region.Widths;
import org.megaspark.term.Meaning;
import org.megaspark.term.Op;
import org.megaspark.term.Term;
import org.megaspark.work.OutOfReach;

/**
 * Turns terms into expressions. Invariant: where {@link #holds} of a Bool term is 1, and only
 * there, the term is defined and true. An operator with no rule here is {@link OutOfReach}.
 */
public final class Lowering {
  /** A {@code distinct} compares all pairs. */
  private static final int MOST_DISTINCT = 256;

  /**
   * Each takes the cuts of symbols one equality further. What is left uncut is sliced as it is
   * read.
   */
  private static final int MOST_REHEARSALS = 3;

  private final Algebra algebra;
  private final FormulaAnalysis analysis;
  private final Widths widths;
  private final Map<Op, Function<List<Expr>, Expr>> rules = new EnumMap<>(Op.class);
  private final Map<Term, Expr> values = new HashMap<>();
  private final Map<Term, Expr> defined = new HashMap<>();
  private final Map<Integer, Expr> scalars = new HashMap<>();
  private final TableCells tables;

  private final Map<Integer, List<Slicing.Piece>> pieces = new HashMap<>();
  private final Slicing slicing;
  private final Bundles bundles;
  private final VectorLowering vectors;

  /** One whose bit-vector symbols are cut as these assertions read them. */
  public static Lowering suiting(
      List<Term> assertions,
      Algebra algebra,
      FormulaAnalysis analysis,
      Ranges ranges,
      Widths widths) {
    Slicing slicing = new Slicing();
    boolean learns = analysis.hasVectors();
    for (int round = 0; learns && round < MOST_REHEARSALS; round++) {
      assertions.forEach(
          new Lowering(new Algebra(algebra.allowance()), analysis, ranges, widths, slicing)::holds);
      learns = slicing.restart();
    }
    return new Lowering(algebra, analysis, ranges, widths, slicing);
  }

  private Lowering(
      Algebra algebra, FormulaAnalysis analysis, Ranges ranges, Widths widths, Slicing slicing) {
    this.slicing = slicing;
    bundles = new Bundles(algebra, slicing);
    vectors = new VectorLowering(algebra, slicing, bundles, this::value, this::bundle);
    this.algebra = algebra;
    this.analysis = analysis;
    this.widths = widths;
    tables = new TableCells(algebra, analysis, ranges, widths, bundles, this::value);
    addConnectives();
    addComparisons();
    addArithmetic();
  }

  public TableCells tables() {
    return tables;
  }

  /** The variables of a bit-vector symbol, the lowest first. */
  public List<Slicing.Piece> pieces(int symbol) {
    return pieces.computeIfAbsent(
        symbol,
        unused ->
            slicing.pieces(
                symbol, analysis.formula().symbols().get(symbol).sort().width(), algebra));
  }

  /** A bit-vector symbol's value, 64 bits at a time, the lowest first. */
  public List<Expr> words(int symbol) {
    return bundles.limbs(bundles.of(pieces(symbol)), Long.SIZE).stream()
        .map(bundles::unsigned)
        .toList();
  }

  private List<Span> bundle(Term variable) {
    return variable.op() == Op.SYMBOL
        ? bundles.of(pieces(analysis.formula().symbolOf(variable)))
        : bundles.of(tables.read(variable), variable.sort().width());
  }

  /** The variable of a Bool or an Int symbol. */
  public Expr scalar(int symbol) {
    return scalars.computeIfAbsent(
        symbol,
        unused ->
            algebra.fresh(widths.range(symbol, analysis.formula().symbols().get(symbol).sort())));
  }

  public Expr holds(Term term) {
    return analysis.isPartial(term)
        ? algebra.and(List.of(value(term), isDefined(term)))
        : value(term);
  }

  /** A scalar term's value, wherever it has one. */
  public Expr value(Term term) {
    Expr value = values.get(term);
    if (value == null) {
      value = lowered(term);
      values.put(term, value);
    }
    return value;
  }

  private Expr lowered(Term term) {
    if (term.sort().isBitVector()) {
      return vectors.unsigned(term);
    } else if (term.op() == Op.NUMERAL) {
      return algebra.constant(term.numeral());
    } else if (term.op() == Op.SYMBOL && !term.sort().isTable()) {
      return scalar(analysis.formula().symbolOf(term));
    } else if (term.op() == Op.SELECT || term.op() == Op.APPLY) {
      return tables.read(term);
    } else if (term.op() == Op.EQ) {
      return equal(term.arg(0), term.arg(1));
    } else if (term.op() == Op.DISTINCT) {
      return distinct(term.args());
    } else if (term.arity() > 0 && term.arg(0).sort().isBitVector()) {
      return vectors.number(term);
    }
    Function<List<Expr>, Expr> rule = rules.get(term.op());
    if (rule == null) {
      throw new OutOfReach("no rule for " + term.op());
    }
    return rule.apply(term.args().stream().map(this::value).toList());
  }

  private Expr isDefined(Term term) {
    if (!analysis.isPartial(term)) {
      return algebra.truth(true);
    }
    Expr known = defined.get(term);
    if (known == null) {
      known = definedness(term);
      defined.put(term, known);
    }
    return known;
  }

  private Expr definedness(Term term) {
    if (term.op() == Op.SELECT || term.op() == Op.APPLY) {
      throw new OutOfReach("a read may have no value");
    }
    List<Expr> args = new ArrayList<>(term.args().stream().map(this::isDefined).toList());
    if (term.op() == Op.ITE) {
      return algebra.and(
          List.of(args.get(0), algebra.choice(value(term.arg(0)), args.get(1), args.get(2))));
    } else if (term.op().divides()) {
      args.add(algebra.not(algebra.isZero(value(term.arg(1)))));
    }
    List<Expr> ways = new ArrayList<>(List.of(algebra.and(args)));
    for (int i = 0;
        term.op().meaning().definedness() == Meaning.Definedness.LAZY && i < term.arity();
        i++) {
      boolean decider = term.op() == Op.OR || (term.op() == Op.IMPLIES && i == 1);
      Expr arg = value(term.arg(i));
      ways.add(algebra.and(List.of(args.get(i), decider ? arg : algebra.not(arg))));
    }
    return algebra.or(ways);
  }

  private void addConnectives() {
    rules.put(Op.TRUE, args -> algebra.truth(true));
    rules.put(Op.FALSE, args -> algebra.truth(false));
    rules.put(Op.NOT, args -> algebra.not(args.get(0)));
    rules.put(Op.AND, algebra::and);
    rules.put(Op.OR, algebra::or);
    rules.put(Op.XOR, fold((left, right) -> algebra.not(algebra.equal(left, right))));
    rules.put(Op.IMPLIES, fold((left, right) -> algebra.or(List.of(algebra.not(left), right))));
    rules.put(Op.ITE, args -> algebra.choice(args.get(0), args.get(1), args.get(2)));
  }

  private void addComparisons() {

    rules.put(Op.LE, fold(this::atMost));
    rules.put(Op.GE, fold((left, right) -> atMost(right, left)));
    rules.put(Op.LT, fold((left, right) -> algebra.not(atMost(right, left))));
    rules.put(Op.GT, fold((left, right) -> algebra.not(atMost(left, right))));
  }

  private void addArithmetic() {
    rules.put(
        Op.ADD,
        args -> {
          Sum sum = algebra.sum();
          args.stream().sorted(Comparator.comparingInt(Expr::id)).forEach(sum::add);
          return sum.build();
        });
    rules.put(Op.NEG, args -> algebra.times(ONE.negate(), args.get(0)));
    rules.put(Op.SUB, fold(algebra::minus));
    rules.put(Op.MUL, fold((left, right) -> Nonlinear.product(algebra, left, right)));
    rules.put(Op.DIV, fold((left, right) -> Nonlinear.quotient(algebra, left, right)));
    rules.put(Op.MOD, fold((left, right) -> Nonlinear.remainder(algebra, left, right)));
    rules.put(
        Op.ABS,
        args ->
            algebra.choice(
                algebra.atMost(args.get(0)),
                algebra.times(ONE.negate(), args.get(0)),
                args.get(0)));
  }

  private Expr atMost(Expr left, Expr right) {
    return algebra.atMost(algebra.minus(left, right));
  }

  private Expr equal(Term left, Term right) {
    return left.sort().isBitVector()
        ? vectors.equal(left, right)
        : algebra.equal(value(left), value(right));
  }

  private Expr distinct(List<Term> members) {
    if (members.size() > MOST_DISTINCT) {
      throw new OutOfReach("too many pairs");
    }
    members.forEach(this::value);
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(algebra.not(equal(members.get(j), members.get(i))));
      }
    }
    return algebra.and(pairs);
  }

  private static Function<List<Expr>, Expr> fold(BinaryOperator<Expr> step) {
    return args -> args.stream().reduce(step).orElseThrow();
  }
}
