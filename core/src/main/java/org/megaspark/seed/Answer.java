package org.megaspark.seed;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.megaspark.model.Seed;

/** What a solver call found. Unknown is never unsatisfiable. */
public sealed interface Answer {
  /** A model, and what the solver gave before its tables were made canonical. */
  record Found(Seed seed, Seed raw) implements Answer {
    public Found(Seed seed) {
      this(seed, seed);
    }
  }

  /**
   * No model grants all of these wishes; with none, there is no model.
   *
   * @param ofRationals whether models with irrational values have been ruled out, so that some of
   *     those may
   */
  record Refuted(List<Wish> core, boolean ofRationals) implements Answer {
    public Refuted(List<Wish> core) {
      this(core, /* ofRationals= */ false);
    }
  }

  /** Neither a model nor a proof. {@code detail} is empty if only the budget was too small. */
  record Undecided(Cause cause, String detail) implements Answer {
    public static final Undecided OUT_OF_BUDGET = new Undecided(Cause.BUDGET, "");

    /** Z3 tells of a limit that it met in the same two ways as of anything else, in words. */
    public static Undecided unlessLimit(Cause cause, String words) {
      String lower = words.toLowerCase(Locale.ROOT);
      return Stream.of("resource", "cancel", "interrupt").anyMatch(lower::contains)
          ? OUT_OF_BUDGET
          : new Undecided(cause, words);
    }
  }

  /** Why a call was undecided. */
  enum Cause {
    BUDGET,
    /** The solver gave up by itself, as it may on a product. */
    INCOMPLETE,
    /** An error in Z3 or in our use of it. */
    FAULT
  }
}
