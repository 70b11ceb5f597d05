package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.util.List;
import java.util.Optional;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.term.Term;
import org.megaspark.work.Effort;

/** The formula as SMT-LIB reads it, where a division by zero has some value. */
public final class TotalDivision {
  /** About a tenth of a second: every search of such a formula pays it for each engine. */
  private static final long FIRST_BUDGET = 100_000;

  /** Each try starts from nothing; at this rate all earlier tries cost a third of the last. */
  private static final int BUDGET_GROWTH = 4;

  private TotalDivision() {}

  /**
   * Whether some model rests on that value. Empty if the solver cannot tell in time, or with
   * budgets up to this one; it tries once in any case.
   */
  public static Optional<Boolean> isNeededBySomeModel(
      FormulaAnalysis analysis, Effort effort, long mostBudget) {
    for (long budget = FIRST_BUDGET;
        budget <= Math.max(mostBudget, FIRST_BUDGET) && !effort.isOver();
        budget *= BUDGET_GROWTH) {
      for (Engine engine : List.of(Engine.CORE, Engine.TACTIC)) {
        try (Z3 z3 = new Z3(0)) {
          Translation translation = new Translation(z3, analysis);
          Term root = analysis.formula().root();
          long solver = engine.newSolver(z3);
          Native.solverAssert(z3.context(), solver, translation.of(root));
          Native.solverAssert(z3.context(), solver, z3.not(translation.defined(root)));
          int status =
              new Watchdog(effort)
                  .check(
                      z3,
                      budget,
                      engine.workPerUnit(analysis),
                      () -> Native.solverCheck(z3.context(), solver));
          if (status != Z3.UNDECIDED && !z3.wasInterrupted()) {
            return Optional.of(status == Z3.SATISFIABLE);
          }
        }
      }
    }
    return Optional.empty();
  }
}
