package org.megaspark.work;

/** Ends an {@linkplain Allowance#attempt attempt} that cannot succeed, or costs too much. */
public final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutOfReach(String reason) {
    super(reason, null, false, false);
  }
}
