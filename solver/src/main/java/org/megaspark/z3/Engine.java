package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megaspark.implicant.Ranges;
import org.megaspark.widen.Domain;

/** A way to run Z3. None wins on all formulas, so a search tries each that applies. */
public enum Engine {
  /** The SAT core with native sums, when every integer has two values. */
  BITS,
  /** The SMT core with the older simplex, which is quick between near models. Linear only. */
  SIMPLEX,
  /** The SMT core. */
  CORE,
  /** Z3's default tactic, from scratch at every call, with no unsatisfiable cores. */
  TACTIC;

  /** The engines that suit a formula, the likeliest first. */
  public static List<Engine> suiting(Domain domain, Ranges ranges) {
    List<Engine> engines = new ArrayList<>();
    if (!domain.isProjected() && BitEncoding.suits(domain.anatomy(), ranges)) {
      engines.add(BITS);
    }
    engines.add(CORE);
    if (!domain.anatomy().isNonlinear()) {
      engines.add(SIMPLEX);
    }
    engines.add(TACTIC);
    return engines;
  }

  long newSolver(Z3 z3) {
    long context = z3.context();
    return switch (this) {
      case BITS ->
          z3.configure(
              Native.mkSolverForLogic(context, Native.mkStringSymbol(context, "QF_FD")), Map.of());
      case SIMPLEX -> z3.configure(Native.mkSimpleSolver(context), Map.of("arith.solver", 2));
      case CORE -> z3.configure(Native.mkSimpleSolver(context), Map.of());
      case TACTIC -> z3.configure(Native.mkSolver(context), Map.of());
    };
  }
}
