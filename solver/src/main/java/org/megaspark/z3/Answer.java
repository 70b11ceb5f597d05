package org.megaspark.z3;

import java.util.List;
import org.megaspark.model.Seed;

/** What a solver call found. Unknown is never unsatisfiable. */
public sealed interface Answer {
  /** A model. */
  record Found(Seed seed) implements Answer {}

  /** No model grants all of these wishes; with none, there is no model. */
  record Refuted(List<Wish> core) implements Answer {}

  /** The budget ran out, or the solver gave up. */
  record Undecided() implements Answer {}
}
