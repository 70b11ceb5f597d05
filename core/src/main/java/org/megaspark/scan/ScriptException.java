package org.megaspark.scan;

/** Says why a script cannot be sampled, and where. Lines and columns count from 1. */
public final class ScriptException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Whether the script is at fault, or only beyond this product. */
  public enum Kind {
    /** Not SMT-LIB. */
    INVALID,
    /** Uses a construct that is not handled, or passes a limit. */
    UNSUPPORTED
  }

  private final Kind kind;
  private final int line;
  private final int column;
  private final String reason;

  public ScriptException(Kind kind, int line, int column, String reason) {
    super(located(line, column, reason), null, false, false);
    this.kind = kind;
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  static String located(int line, int column, String text) {
    return "line " + line + ", column " + column + ": " + text;
  }

  public Kind kind() {
    return kind;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  /** The cause, without the place. */
  public String reason() {
    return reason;
  }

  /** The place and the cause, as one line. */
  @Override
  public String getMessage() {
    return located(line, column, reason);
  }
}
