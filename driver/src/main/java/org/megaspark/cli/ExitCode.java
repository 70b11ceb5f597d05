package org.megaspark.cli;

/** What the process tells a scheduler. */
public final class ExitCode {
  public static final int OK = 0;

  /** The run itself failed. */
  public static final int FAILED = 1;

  /** A wrong flag, a missing path, or an output that may not be written. */
  public static final int USAGE = 2;

  /** Some formula has a problem; the others are done. */
  public static final int PARTIAL = 3;

  private ExitCode() {}
}
