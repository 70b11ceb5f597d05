package org.megaspark.z3;

import com.microsoft.z3.Native;
import java.util.List;
import java.util.Optional;
import org.megaspark.implicant.Anatomy;

/** The formula as SMT-LIB reads it, where a division by zero has some value. */
public final class TotalDivision {
  private static final long BUDGET = 100_000_000;

  private TotalDivision() {}

  /** Whether it has a model; empty if the solver cannot tell in time. */
  public static Optional<Boolean> isSatisfiable(Anatomy anatomy, Effort effort) {
    for (long budget = BUDGET >> 10; budget <= BUDGET && !effort.isOver(); budget *= 4) {
      for (Engine engine : List.of(Engine.CORE, Engine.TACTIC)) {
        try (Z3 z3 = new Z3(0)) {
          long root = new Translation(z3, anatomy).of(anatomy.formula().root());
          long solver = engine.newSolver(z3);
          Native.solverAssert(z3.context(), solver, root);
          int status =
              effort.check(
                  z3,
                  budget,
                  engine.workPerUnit(anatomy),
                  () -> Native.solverCheck(z3.context(), solver));
          if (status != 0 && !z3.wasInterrupted()) {
            return Optional.of(status == Z3.SATISFIABLE);
          }
        }
      }
    }
    return Optional.empty();
  }
}
