package org.megaspark.round;

/** Plans as a version with another drawing scheme would have stored them. */
public final class ForgedPlans {
  private ForgedPlans() {}

  public static RoundPlan of(RoundPlan was, int scheme, long randomSeed) {
    return new RoundPlan(
        scheme,
        was.round(),
        randomSeed,
        was.regions(),
        was.rows(),
        was.candidates(),
        was.candidatesPerFile(),
        was.shares(),
        was.overlapping());
  }
}
