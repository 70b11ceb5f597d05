package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.util.List;
import java.util.Map;
import org.megaspark.implicant.Ranges;
import org.megaspark.widen.Domain;

/** A way to run Z3. None wins on all formulas, so a search tries each that applies. */
public enum Engine {
  /** The SAT core with native sums, when every integer has two values. */
  BITS(1),
  /** An LP whose solutions round to models; see {@link CubeEncoding}. */
  CUBE(1),
  /** The SMT core with the older simplex, which is quick between near models. Linear only. */
  SIMPLEX(1),
  /** The SMT core. */
  CORE(8),
  /** Z3's default tactic, from scratch at every call, with no unsatisfiable cores. */
  TACTIC(8);

  private static final int QUARTERS = 4;

  /** Z3's resource units take longer in some engines: this many quarters of a unit of work. */
  private final int weight;

  Engine(int weight) {
    this.weight = weight;
  }

  /** The engines that suit a formula, the likeliest first. */
  public static List<Engine> suiting(Domain domain, Ranges ranges) {
    if (domain.anatomy().isNonlinear()) {
      return List.of(CORE, TACTIC);
    } else if (BitEncoding.suits(domain, ranges)) {
      return List.of(BITS, CORE);
    }
    return LinearEncoding.suits(domain)
        ? List.of(CUBE, SIMPLEX, CORE, TACTIC)
        : List.of(SIMPLEX, CORE, TACTIC);
  }

  /** Whether its refutations are proofs. */
  public boolean isComplete() {
    return this != CUBE;
  }

  long units(long work) {
    return work * QUARTERS / weight;
  }

  long work(long units) {
    return units * weight / QUARTERS;
  }

  Encoding encoding(Z3 z3, Domain domain, Ranges ranges) {
    return switch (this) {
      case BITS -> new BitEncoding(z3, domain, ranges);
      case CUBE -> new CubeEncoding(z3, domain);
      default -> new IntegerEncoding(z3, domain);
    };
  }

  long newSolver(Z3 z3) {
    long context = z3.context();
    return switch (this) {
      case BITS ->
          z3.configure(
              Native.mkSolverForLogic(context, Native.mkStringSymbol(context, "QF_FD")), Map.of());
      case SIMPLEX, CUBE -> z3.configure(Native.mkSimpleSolver(context), Map.of("arith.solver", 2));
      case CORE -> z3.configure(Native.mkSimpleSolver(context), Map.of());
      case TACTIC -> z3.configure(Native.mkSolver(context), Map.of());
    };
  }
}
