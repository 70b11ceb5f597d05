package org.megaspark.format;

import org.jspecify.annotations.Nullable;

/** A whole JSON object is not the document that was expected. The message names no file. */
public final class FormatException extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean foreign;

  private FormatException(String reason, boolean foreign, @Nullable Throwable cause) {
    super(reason, cause);
    this.foreign = foreign;
  }

  static FormatException foreign(String reason) {
    return new FormatException(reason, true, null);
  }

  static FormatException damaged(String reason, Throwable cause) {
    return new FormatException(reason, false, cause);
  }

  /** Whether a later version wrote it, or another program. If not, it is damaged. */
  public boolean isForeign() {
    return foreign;
  }
}
