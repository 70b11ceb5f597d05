package org.megaspark.search;

import java.util.Optional;
import org.megaspark.ask.Blocking;
import org.megaspark.mix.Mix;
import org.megaspark.plan.Plan;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.seed.Answer.Undecided;

/** Why a search stopped. The reason names what really ran out, and may be empty if nothing did. */
record StopReason(Outcome outcome, String reason) {
  /** Beside a proof that holds of the rational solutions only. */
  static final String RATIONAL_ONLY = "solutions with an irrational value are left out";

  static final StopReason IRRATIONAL =
      new StopReason(
          Outcome.UNSUPPORTED, "every solution has an irrational value, and rows hold fractions");
  static final StopReason IRRATIONAL_SO_FAR =
      new StopReason(
          Outcome.UNSUPPORTED,
          "every solution that the solver found has an irrational value, and rows hold fractions");

  /** For a proof that no solution fits the widths which an earlier search has fixed. */
  static StopReason pastTheWidths(Errand errand) {
    return errand.kind() == Errand.Kind.STRATUM
        ? new StopReason(Outcome.UNSAT, "")
        : new StopReason(Outcome.FAILED, "no solution fits the widths of the earlier search");
  }

  /** With neither a first solution nor a proof that there is none. */
  static StopReason withoutSeed(Undecided last) {
    String nothing = "the solver found no solution, and no proof that there is none";
    return switch (last.cause()) {
      case BUDGET -> new StopReason(Outcome.UNKNOWN, nothing + ", within the time limit");
      case INCOMPLETE ->
          new StopReason(
              Outcome.UNKNOWN, nothing + ", and gave up with time left: " + last.detail());
      case FAULT -> fault(last.detail());
    };
  }

  /** If a mix has made more regions needless. */
  static Optional<StopReason> of(Mix mix, Plan plan) {
    return mix.sufficesFor(plan.wanted())
        ? Optional.of(new StopReason(mix.listsAll() ? Outcome.EXHAUSTED : Outcome.ENOUGH, ""))
        : Optional.empty();
  }

  /** Once a strategy has returned. */
  static StopReason of(Plan plan, Blocking blocking) {
    if (blocking.isExhausted()) {
      return new StopReason(Outcome.EXHAUSTED, "");
    } else if (plan.holdsEnough()) {
      return new StopReason(Outcome.ENOUGH, "");
    } else if (plan.isTooLarge()) {
      return new StopReason(
          Outcome.TIMEOUT,
          "the regions found are too small for so many rows, and the plan reached its size limit");
    }
    return blocking
        .fault()
        .map(StopReason::fault)
        .orElse(new StopReason(Outcome.TIMEOUT, SearchResult.OUT_OF_TIME));
  }

  private static StopReason fault(String detail) {
    return new StopReason(Outcome.FAILED, "the solver failed: " + detail);
  }
}
