package org.megaspark.storage;

/** A request that cannot be met as it stands. The message is one line, and says what to do. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RefusedException(String message) {
    super(message);
  }
}
