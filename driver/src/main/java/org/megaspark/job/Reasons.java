package org.megaspark.job;

import org.megaspark.loop.FailureReason;

/** The name under which the report knows {@link FailureReason}. */
public final class Reasons {
  private Reasons() {}

  public static String of(Throwable failure) {
    return FailureReason.of(failure);
  }
}
