package org.megaspark.clause;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.megaspark.term.Formula;
import org.megaspark.term.Op;
import org.megaspark.term.Term;

/**
 * Turns a formula that is mostly clauses into a {@link Cnf}. A symbol is the variable of its
 * position, and any other connective, such as a share's term, gets a variable past those.
 * Invariant: the solutions of the two are one to one.
 */
public final class Tseitin {
  /** With no more symbols the general techniques are quick, and aim at more kinds of rare rows. */
  private static final int FEW_SYMBOLS = 16;

  private static final Set<Op> CONNECTIVES =
      EnumSet.of(
          Op.SYMBOL, Op.TRUE, Op.FALSE, Op.NOT, Op.AND, Op.OR, Op.XOR, Op.IMPLIES, Op.ITE, Op.EQ);

  private final Formula formula;
  private final Cnf.Builder out;
  private final int[] literals;

  private Tseitin(Formula formula) {
    this.formula = formula;
    out = new Cnf.Builder(formula.symbols().size());
    literals = new int[formula.terms().size()];
    Arrays.fill(literals, -1);
  }

  /**
   * Whether a formula is over many Bools, and asserts clauses at least as often as anything else.
   */
  public static boolean isClausal(Formula formula) {
    if (formula.symbols().size() <= FEW_SYMBOLS
        || !formula.symbols().stream().allMatch(symbol -> symbol.sort().isBool())
        || !formula.terms().stream().allMatch(term -> CONNECTIVES.contains(term.op()))) {
      return false;
    }
    List<Term> conjuncts = formula.conjuncts();
    long clauses = conjuncts.stream().filter(Tseitin::isClause).count();
    return 2 * clauses >= conjuncts.size();
  }

  /** The clauses of any formula of Bools and connectives. */
  public static Cnf of(Formula formula, IntPredicate compared) {
    Tseitin encoding = new Tseitin(formula);
    Parities parities = new Parities();
    for (Term conjunct : formula.conjuncts()) {
      if (conjunct.op() == Op.XOR) {
        Ints addends = new Ints();
        encoding.gather(conjunct, new HashSet<>(), addends);
        parities.add(addends.toArray());
      } else {
        encoding.out.add(
            encoding.literals(conjunct.op() == Op.OR ? conjunct.args() : List.of(conjunct)));
      }
    }
    parities.addTo(encoding.out, compared);
    return encoding.out.build();
  }

  private static boolean isClause(Term term) {
    return term.op() == Op.XOR
        || term.op() == Op.TRUE
        || isLiteral(term)
        || (term.op() == Op.OR && term.args().stream().allMatch(Tseitin::isLiteral));
  }

  private static boolean isLiteral(Term term) {
    return (term.op() == Op.NOT ? term.arg(0) : term).op() == Op.SYMBOL;
  }

  /** A shared XOR is opened only once, or its addends could double at each level. */
  private void gather(Term term, Set<Term> opened, Ints addends) {
    if (term.op() == Op.XOR && opened.add(term)) {
      term.args().forEach(arg -> gather(arg, opened, addends));
    } else {
      addends.add(literal(term));
    }
  }

  private int[] literals(List<Term> terms) {
    int[] own = new int[terms.size()];
    Arrays.setAll(own, i -> literal(terms.get(i)));
    return own;
  }

  private int literal(Term term) {
    if (literals[term.id()] < 0) {
      literals[term.id()] = named(term, literals(term.args()));
    }
    return literals[term.id()];
  }

  private int named(Term term, int[] args) {
    return switch (term.op()) {
      case SYMBOL -> Cnf.literal(formula.symbolOf(term), true);
      case NOT -> args[0] ^ 1;
      case OR, FALSE -> or(args);
      case AND, TRUE -> and(args);
      case IMPLIES -> or(args[0] ^ 1, args[1]);
      case ITE -> or(and(args[0], args[1]), and(args[0] ^ 1, args[2]));
      case XOR -> args.length == 1 ? args[0] : xor(args[0], args[1]);
      case EQ -> xor(args[0], args[1]) ^ 1;
      default -> throw new IllegalArgumentException("Cannot write " + term.op() + " as clauses");
    };
  }

  private int and(int... args) {
    return or(Arrays.stream(args).map(arg -> arg ^ 1).toArray()) ^ 1;
  }

  private int or(int... args) {
    int result = out.fresh();
    int[] some = Arrays.copyOf(args, args.length + 1);
    some[args.length] = result ^ 1;
    out.add(some);
    Arrays.stream(args).forEach(arg -> out.add(arg ^ 1, result));
    return result;
  }

  private int xor(int left, int right) {
    int result = out.fresh();
    out.addXor(result, left, right);
    return result;
  }
}
