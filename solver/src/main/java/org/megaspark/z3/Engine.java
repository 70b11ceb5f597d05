package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.megaspark.bounds.Ranges;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Op;
import org.megaspark.term.Symbol;
import org.megaspark.term.Term;
import org.megaspark.widen.Domain;

/** A way to run Z3. None wins on all formulas, so a search tries each that applies. */
public enum Engine {
  /** The SAT core with native sums, when every integer has two values. */
  BITS(0.25),
  /** The SAT core, for bit-vectors, Bools and small tables of them, which Z3 turns into clauses. */
  BLAST(0.25),
  /**
   * The SMT core with the older simplex, for sparse linear formulas: on dense ones it can overrun
   * its budget by seconds.
   */
  SIMPLEX(0.25),
  /** The same, with every atom heeded from the start, and not only once it is relevant. */
  EAGER(0.25),
  /** The same, with its decisions in the order of the formula's structure. */
  STRUCTURAL(0.25),
  /**
   * Cylindrical decomposition, from scratch at every call, for products of Reals with no other sort
   * but Bool.
   */
  NLSAT(2),
  /** The SMT core. */
  CORE(2),
  /** Z3's default tactic, from scratch at every call, with no unsatisfiable cores. */
  TACTIC(2);

  /** A resource unit is priced double where a pivot changes so many cells. A round figure. */
  private static final int USUAL_PIVOT_SIZE = 100;

  /** Rough microseconds for one of Z3's resource units: each engine counts in its own way. */
  private final double workPerUnit;

  Engine(double workPerUnit) {
    this.workPerUnit = workPerUnit;
  }

  /**
   * Its share of a race. The likeliest engine gets about half, so that on one core a formula which
   * it decides takes at most twice as long. Round figures.
   */
  public int weight(Engine likeliest) {
    return switch (this) {
      case BITS, BLAST, SIMPLEX, NLSAT -> this == likeliest ? 8 : 2;
      case CORE -> this == likeliest ? 4 : 1;
      case EAGER -> 2;
      case STRUCTURAL, TACTIC -> 1;
    };
  }

  /**
   * The usual engines, and others that can win on a hard formula. In a race an overrun costs
   * little.
   */
  public static List<Engine> racing(List<Engine> usual, FormulaAnalysis analysis) {
    Set<Engine> all = EnumSet.copyOf(usual);
    if (!analysis.isNonlinear() && !analysis.hasVectors()) {
      all.addAll(
          usual.equals(List.of(BITS)) ? List.of(SIMPLEX) : List.of(SIMPLEX, EAGER, STRUCTURAL));
    }
    return List.copyOf(all);
  }

  /** The engines that suit a formula, the likeliest first. */
  public static List<Engine> suiting(Domain domain, Ranges ranges) {
    if (domain.analysis().hasVectors()) {
      boolean isPure =
          Stream.concat(
                  domain.symbols().stream().map(Symbol::sort),
                  domain.analysis().formula().terms().stream().map(Term::sort))
              .flatMap(sort -> sort.scalars().stream())
              .allMatch(sort -> sort.isBool() || sort.isBitVector());
      return isPure && Ackermann.suits(domain.analysis())
          ? List.of(BLAST, CORE, TACTIC)
          : List.of(CORE, TACTIC);
    }
    if (domain.analysis().isNonlinear()
        && domain.analysis().formula().terms().stream().allMatch(Engine::isOfReals)) {
      return List.of(NLSAT, TACTIC);
    }
    List<Engine> general =
        domain.analysis().isNonlinear() || domain.analysis().isDense()
            ? List.of(CORE, TACTIC)
            : List.of(SIMPLEX, CORE, TACTIC);
    if (!BitEncoding.suits(domain, ranges)) {
      return general;
    }
    // Heavy sums become adder circuits, on which the SAT core can be far ahead or far behind.
    return BitEncoding.hasHeavySum(domain.analysis())
        ? Stream.concat(general.stream(), Stream.of(BITS)).toList()
        : List.of(BITS);
  }

  private static boolean isOfReals(Term term) {
    return (term.sort().isReal() || term.sort().isBool())
        && term.op() != Op.APPLY
        && term.op() != Op.IS_INT;
  }

  /** Whether it keeps nothing between calls, and gives no unsatisfiable cores. */
  boolean startsAfresh() {
    return this == TACTIC || this == NLSAT;
  }

  /** The work that one of Z3's resource units stands for. Long sums make every pivot dear. */
  double workPerUnit(FormulaAnalysis analysis) {
    return this == BITS ? workPerUnit : workPerUnit * (1 + analysis.pivotSize() / USUAL_PIVOT_SIZE);
  }

  /** Whether it can keep clear of many regions of a formula that it suits. */
  public boolean blocks(FormulaAnalysis analysis) {
    return this != BLAST || Ackermann.suitsBlocking(analysis);
  }

  /** Whether it is the SAT core, which assumes only literals. */
  boolean isSat() {
    return this == BITS || this == BLAST;
  }

  Encoding encoding(Z3 z3, Domain domain, Ranges ranges) {
    return this == BITS
        ? new BitEncoding(z3, domain, ranges)
        : new DirectEncoding(
            z3, domain, this == BLAST ? Translation.Tables.SCALAR : Translation.Tables.NATIVE);
  }

  long newSolver(Z3 z3) {
    long context = z3.context();
    return switch (this) {
      case BITS, BLAST ->
          z3.configure(
              Native.mkSolverForLogic(context, Native.mkStringSymbol(context, "QF_FD")), Map.of());
      case SIMPLEX -> z3.configure(Native.mkSimpleSolver(context), Map.of("arith.solver", 2));
      case EAGER ->
          z3.configure(Native.mkSimpleSolver(context), Map.of("arith.solver", 2, "relevancy", 0));
      case STRUCTURAL ->
          z3.configure(
              Native.mkSimpleSolver(context),
              Map.of("arith.solver", 2, "case_split", 3, "auto_config", false));
      case NLSAT -> {
        long tactic = Native.mkTactic(context, "qfnra-nlsat");
        Native.tacticIncRef(context, tactic);
        long solver = z3.configure(Native.mkSolverFromTactic(context, tactic), Map.of());
        Native.tacticDecRef(context, tactic);
        yield solver;
      }
      case CORE -> z3.configure(Native.mkSimpleSolver(context), Map.of());
      case TACTIC -> z3.configure(Native.mkSolver(context), Map.of());
    };
  }
}
