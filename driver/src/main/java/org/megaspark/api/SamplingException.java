package org.megaspark.api;

import java.util.Locale;

/** A formula cannot give the samples asked for. The message says why, and where if it can. */
public final class SamplingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  SamplingException(Status status, String reason) {
    super(status.name().toLowerCase(Locale.ROOT) + ": " + reason);
    this.status = status;
  }

  /** Never {@code COMPLETE} or {@code EXHAUSTED}. */
  public Status status() {
    return status;
  }
}
