package org.megaspark.expand;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.megaspark.scan.Limit;
import org.megaspark.term.Arity;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.term.TermText;
import org.megaspark.term.Terms;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/**
 * Builds a script's terms within the limits, and expands its definitions. A definition's body is a
 * term over placeholders; a use copies only the part of it that is <em>open</em>, that is, has a
 * placeholder below it, and copies each shared subterm once. Nothing is simplified but arithmetic
 * on Real constants, so that {@code (- (/ 1 3))} is one fraction.
 */
public final class Dag {
  private record Use(Term body, List<Term> args) {}

  /** Ends a reading that needs more memory than its caller allowed. */
  public static final class Outgrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Outgrown() {
      super(null, null, false, false);
    }
  }

  /** About this many arguments take the memory of one term. */
  private static final int ARGUMENTS_A_TERM = 32;

  private static final int LONGEST_TERM_SHOWN = 40;

  /** The rows for Reals that give the same numbers as these for Ints. */
  private static final Map<Op, Op> ON_REALS =
      Map.of(
          Op.ADD,
          Op.REAL_ADD,
          Op.SUB,
          Op.REAL_SUB,
          Op.MUL,
          Op.REAL_MUL,
          Op.NEG,
          Op.REAL_NEG,
          Op.ABS,
          Op.REAL_ABS,
          Op.ITE,
          Op.ITE);

  private final long allowedTerms;
  private final Terms terms = new Terms();
  private final Binders binders = new Binders(terms);
  private final BitSet partial = new BitSet();
  private final BitSet open = new BitSet();
  private final Map<Use, Term> expansions = new HashMap<>();

  /** The Int terms that only combine numerals, and so mean the same if those are read as Reals. */
  private final BitSet ofNumerals = new BitSet();

  private final Map<Term, Term> asReals = new HashMap<>();
  private long arguments;
  private int offset;

  public Dag(long allowedTerms) {
    this.allowedTerms = allowedTerms;
  }

  /** Sets the place that a passed limit is reported at. */
  public void moveTo(int offset) {
    this.offset = offset;
  }

  public Term bool(boolean value) {
    return terms.bool(value);
  }

  public Term numeral(BigInteger value) {
    return counted(terms.numeral(value));
  }

  public Term vector(BigInteger value, int width) {
    return constant(Sort.bitVector(width), value);
  }

  /** As {@link Terms#constant}. */
  public Term constant(Sort sort, BigInteger key) {
    return counted(terms.constant(sort, key));
  }

  public Term fraction(Ratio value) {
    return counted(terms.fraction(value));
  }

  /** The term as a Real, if it is an Int and a Real is wanted; else as it is. */
  public Term coerced(Term term, Sort wanted) {
    return wanted.isReal() && term.sort().isInt() ? of(Op.TO_REAL, term) : term;
  }

  public Term of(Op op, Term... args) {
    return of(op, List.of(args));
  }

  public Term of(Op op, List<Term> args) {
    return settled(terms.of(op, args));
  }

  /** An operator applied as a script does it: past two arguments, nested as its arity says. */
  public Term nested(Op op, List<BigInteger> indices, List<Term> args) {
    BinaryOperator<Term> pair =
        (left, right) -> settled(terms.of(op, indices, List.of(left, right)));
    int last = args.size() - 1;
    return switch (args.size() > 2 ? op.arity().nesting() : Arity.Nesting.FLAT) {
      case FLAT -> settled(terms.of(op, indices, args));
      case LEFT_ASSOCIATIVE -> args.stream().reduce(pair).orElseThrow();
      case RIGHT_ASSOCIATIVE -> {
        Term result = args.get(last);
        for (int i = last - 1; i >= 0; i--) {
          result = pair.apply(args.get(i), result);
        }
        yield result;
      }
      case CHAINABLE ->
          of(
              Op.AND,
              IntStream.range(0, last)
                  .mapToObj(i -> pair.apply(args.get(i), args.get(i + 1)))
                  .toList());
    };
  }

  /** The weight if the condition holds, and else 0. */
  public Term counting(Term condition, BigInteger weight) {
    return of(Op.ITE, condition, numeral(weight), numeral(ZERO));
  }

  public Term apply(Symbol symbol, List<Term> args) {
    return counted(terms.apply(symbol, args));
  }

  public Term constantArray(Sort sort, Term value) {
    return counted(terms.constantArray(sort, value));
  }

  /** Stands for a parameter. No script can write its name, which starts with a bar. */
  public Term placeholder(int position, Sort sort) {
    Term placeholder = apply(new Symbol("|" + position, sort), List.of());
    open.set(placeholder.id());
    return placeholder;
  }

  public boolean isOpen(Term term) {
    return open.get(term.id());
  }

  /** A new variable for a quantifier to bind. */
  public Term variable(String name, Sort sort) {
    return counted(binders.variable(name, sort));
  }

  /** It stands until {@link QuantifierExpansion} meets it in an assertion. */
  public Term forAll(List<Term> variables, Term body) {
    return counted(
        binders.bind(new Binders.Quantifier(/* isUniversal= */ true, offset), variables, body));
  }

  /** As {@link #forAll}. */
  public Term exists(List<Term> variables, Term body) {
    return counted(
        binders.bind(new Binders.Quantifier(/* isUniversal= */ false, offset), variables, body));
  }

  public boolean hasFreeVariable(Term term) {
    return !binders.freeIn(term).isEmpty();
  }

  public boolean isQuantified(Term term) {
    return binders.isQuantified(term);
  }

  Binders binders() {
    return binders;
  }

  /** Whether a division at or below the term may be by zero. */
  boolean mayLackValue(Term term) {
    return partial.get(term.id());
  }

  /** The start of a term, for a message. */
  public static String shown(Term term) {
    return Binders.asWritten(TermText.abridged(term, LONGEST_TERM_SHOWN));
  }

  /** The symbols that a term uses, perhaps more than once. */
  public static List<Symbol> symbolsBelow(Term root) {
    List<Symbol> symbols = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Term> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Term term = waiting.pop();
      if (term.op() == Op.SYMBOL || term.op() == Op.APPLY) {
        symbols.add(term.symbol());
      }
      for (Term arg : term.args()) {
        if (!seen.get(arg.id())) {
          seen.set(arg.id());
          waiting.push(arg);
        }
      }
    }
    return symbols;
  }

  /** The body with the arguments in place of the placeholders. */
  public Term expand(Term body, List<Term> placeholders, List<Term> args) {
    if (!isOpen(body) || placeholders.equals(args)) {
      return body;
    }
    Use use = new Use(body, List.copyOf(args));
    Term expansion = expansions.get(use);
    if (expansion == null) {
      Map<Term, Term> copies = new HashMap<>();
      for (int i = 0; i < args.size(); i++) {
        copies.put(placeholders.get(i), args.get(i));
      }
      expansion = BottomUp.rewrite(body, this::isOpen, copies, this::over);
      expansions.put(use, expansion);
      check(args.size());
    }
    return expansion;
  }

  /** The same term over other arguments, of the same sorts. */
  Term over(Term term, List<Term> args) {
    return settled(terms.over(term, args));
  }

  /** The same, or its value as a constant if the arguments are constants. */
  Term evaluated(Term term, List<Term> args) {
    Value value = ConstantTerm.valueOf(term, args);
    return value == null ? over(term, args) : constant(term.sort(), value.key());
  }

  private Term settled(Term term) {
    counted(term);
    if (term.op() == Op.TO_REAL && ofNumerals.get(term.arg(0).id())) {
      return BottomUp.rewrite(
          term.arg(0), part -> ofNumerals.get(part.id()), asReals, this::onReals);
    }
    Value value = term.sort().isReal() ? ConstantTerm.valueOf(term, term.args()) : null;
    return value == null ? term : fraction(value.ratio());
  }

  private Term onReals(Term term, List<Term> args) {
    Op op = ON_REALS.get(term.op());
    return op == null ? fraction(Ratio.of(term.numeral())) : of(op, args);
  }

  private boolean combinesNumerals(Term term) {
    if (!ON_REALS.containsKey(term.op())) {
      return term.op() == Op.NUMERAL;
    }
    for (Term arg : term.args()) {
      if (arg.sort().isInt() && !ofNumerals.get(arg.id())) {
        return false;
      }
    }
    return true;
  }

  private Term counted(Term term) {
    for (Term arg : term.args()) {
      if (isOpen(arg)) {
        open.set(term.id());
      }
      if (mayLackValue(arg)) {
        partial.set(term.id());
      }
    }
    if (term.op().divides() && !isNonZeroConstant(term.arg(1))) {
      partial.set(term.id());
    }
    if (term.sort().isInt() && combinesNumerals(term)) {
      ofNumerals.set(term.id());
    }
    // A wide term takes room for its value in each evaluation.
    check(Math.max(term.arity(), binders.note(term)) + term.sort().width() / Long.SIZE);
    return term;
  }

  private static boolean isNonZeroConstant(Term number) {
    return ConstantTerm.isConstant(number) && number.indices().get(0).signum() != 0;
  }

  private void check(int moreArguments) {
    arguments += moreArguments;
    Limit.ARGUMENTS.check(arguments, offset);
    long built = (long) terms.size() + expansions.size();
    Limit.TERMS.check(built, offset);
    if (built + arguments / ARGUMENTS_A_TERM > allowedTerms) {
      throw new Outgrown();
    }
  }
}
