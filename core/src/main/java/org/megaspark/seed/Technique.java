package org.megaspark.seed;

/** The parts of the search that can be left out, to measure what each adds. */
public enum Technique {
  /** Solve equalities, in place of pinning their symbols. */
  EQUALITIES,
  /** Leave a corner along a direction that loosens its bounds. */
  RECESSION,
  /** Round real solutions of a conjunction: for the first seed, and toward gaps. */
  CUBE,
  /** Walk inside implicants. */
  WALK,
  /** Change one value blindly. */
  MUTATION,
  /** Complete a changed seed by propagation, with no solver; also for the first seed. */
  PROPAGATION,
  /** Ask the solver for what no seed has shown. */
  WISHES,
  /** Ask the solver for a change while most symbols are held. */
  NEIGHBOURS,
  /** Use other engines than Z3's SMT core. */
  PORTFOLIO,
  /** Widen a seed by small changes that combine freely. */
  COMBINATION,
  /** Share the search for more rows among tasks. */
  TASKS,
  /** Complete a changed seed of a bit-vector formula by inverse values, with no solver. */
  INVERSES
}
