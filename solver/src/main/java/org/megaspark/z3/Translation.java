package org.megaspark.z3;

import static java.math.BigInteger.ZERO;

import com.microsoft.z3.Native;
import java.util.Arrays;
import java.util.List;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Sort;
import org.megaspark.term.Term;

/**
 * A formula's terms in Z3, each with the condition under which it is defined. To Z3 a division by
 * zero has some value; with these conditions asserted, no model rests on it.
 */
final class Translation {
  private final Z3 z3;
  private final FormulaAnalysis analysis;
  private final long[] declarations;
  private final long[] symbols;
  private final long[] terms;
  private final long[] defined;
  private final Reads reads;

  Translation(Z3 z3, FormulaAnalysis analysis) {
    this.z3 = z3;
    this.analysis = analysis;
    Formula formula = analysis.formula();
    declarations = formula.symbols().stream().mapToLong(symbol -> declare(symbol.sort())).toArray();
    symbols = new long[declarations.length];
    for (int symbol = 0; symbol < symbols.length; symbol++) {
      if (formula.symbols().get(symbol).sort().kind() != Sort.Kind.FUNCTION) {
        symbols[symbol] = apply(symbol, new long[0]);
      }
    }
    terms = new long[formula.terms().size()];
    defined = new long[terms.length];
    reads = new Reads(z3, analysis, this::of, Reads.MOST_CASES);
    long always = z3.truth(true);
    for (Term term : formula.terms()) {
      terms[term.id()] = z3.keep(translate(term, of(term.args())));
      defined[term.id()] = analysis.isPartial(term) ? definedness(term) : always;
    }
  }

  long of(Term term) {
    return terms[term.id()];
  }

  long[] of(List<Term> list) {
    return list.stream().mapToLong(this::of).toArray();
  }

  long defined(Term term) {
    return defined[term.id()];
  }

  long defined(List<Term> list) {
    return z3.and(list.stream().filter(analysis::isPartial).mapToLong(this::defined).toArray());
  }

  long declaration(int symbol) {
    return declarations[symbol];
  }

  /** A declared constant or array. */
  long symbol(int symbol) {
    return symbols[symbol];
  }

  /** A cell of a declared array or function. */
  long cell(int symbol, long[] key) {
    return symbols[symbol] == 0 ? apply(symbol, key) : z3.select(symbols[symbol], key);
  }

  private long apply(int symbol, long[] args) {
    return z3.keep(Native.mkApp(z3.context(), declarations[symbol], args.length, args));
  }

  private long declare(Sort sort) {
    long[] arguments = z3.sorts(sort.arguments());
    long value = z3.sort(sort.value());
    if (sort.kind() == Sort.Kind.ARRAY) {
      value = z3.keep(Native.mkArraySortN(z3.context(), arguments.length, arguments, value));
      arguments = new long[0];
    }
    return z3.keep(Native.mkFreshFuncDecl(z3.context(), "s", arguments.length, arguments, value));
  }

  private long translate(Term term, long[] args) {
    long context = z3.context();
    return switch (term.op()) {
      case TRUE, FALSE -> z3.truth(term.op() == Op.TRUE);
      case NUMERAL -> z3.number(term.numeral());
      case SYMBOL -> symbols[analysis.formula().symbolOf(term)];
      case APPLY -> apply(analysis.formula().symbolOf(term), args);
      case NOT, AND, OR, XOR, IMPLIES, ITE -> connective(term.op(), args);
      case EQ -> z3.equal(args[0], args[1]);
      case DISTINCT ->
          args.length < 2 ? z3.truth(true) : Native.mkDistinct(context, args.length, args);
      case LE -> z3.atMost(args[0], args[1]);
      case GE -> z3.atLeast(args[0], args[1]);
      case LT -> Native.mkLt(context, args[0], args[1]);
      case GT -> Native.mkGt(context, args[0], args[1]);
      case ADD -> z3.sum(args);
      case SUB -> Native.mkSub(context, args.length, args);
      case MUL -> z3.product(args);
      case NEG -> Native.mkUnaryMinus(context, args[0]);
      case ABS ->
          z3.ite(
              z3.atLeast(args[0], z3.number(ZERO)),
              args[0],
              z3.keep(Native.mkUnaryMinus(context, args[0])));
      case DIV -> Native.mkDiv(context, args[0], args[1]);
      case MOD -> Native.mkMod(context, args[0], args[1]);
      case SELECT -> reads.of(term);
      case STORE -> z3.store(args[0], of(term.indices()), of(term.written()));
      case CONST_ARRAY -> z3.constantArray(term.sort(), args[0]);
    };
  }

  /** An operator of the Core theory, other than a comparison. */
  private long connective(Op op, long[] args) {
    return switch (op) {
      case NOT -> z3.not(args[0]);
      case AND -> z3.and(args);
      case OR -> z3.or(args);
      case XOR ->
          Arrays.stream(args)
              .reduce((left, right) -> z3.not(z3.equal(left, right)))
              .orElse(z3.truth(false));
      case IMPLIES -> z3.or(z3.not(args[0]), args[1]);
      case ITE -> z3.ite(args[0], args[1], args[2]);
      default -> throw new IllegalArgumentException("Not a connective: " + op);
    };
  }

  private long definedness(Term term) {
    long all = defined(term.args());
    return switch (term.op()) {
      case DIV, MOD -> z3.and(all, z3.not(z3.equal(of(term.arg(1)), z3.number(ZERO))));
      case ITE ->
          z3.and(
              defined(term.arg(0)),
              z3.ite(of(term.arg(0)), defined(term.arg(1)), defined(term.arg(2))));
      case AND, OR ->
          z3.or(
              all,
              z3.or(term.args().stream().mapToLong(arg -> is(arg, term.op() == Op.OR)).toArray()));
      case IMPLIES -> z3.or(all, is(term.arg(0), false), is(term.arg(1), true));
      default -> all;
    };
  }

  private long is(Term term, boolean value) {
    return z3.and(defined(term), value ? of(term) : z3.not(of(term)));
  }
}
