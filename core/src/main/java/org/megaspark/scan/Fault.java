package org.megaspark.scan;

import org.megaspark.scan.ScriptException.Kind;

/**
 * An error at a byte offset. Counting lines takes a pass over the text, and a script may hold any
 * number of refused definitions that it never uses, so only the fault that ends the reading becomes
 * a {@link ScriptException}.
 */
public final class Fault extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 80;

  private final Kind kind;
  private final int offset;
  private final String reason;

  private Fault(Kind kind, int offset, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
    this.offset = offset;
    this.reason = reason;
  }

  public static Fault invalid(int offset, String reason) {
    return new Fault(Kind.INVALID, offset, reason);
  }

  public static Fault unsupported(int offset, String reason) {
    return new Fault(Kind.UNSUPPORTED, offset, reason);
  }

  /** A piece of the script as a message shows it: short, on one line, with no control codes. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return quoted.append(quoted.length() <= text.length() ? "...'" : "'").toString();
  }

  public Kind kind() {
    return kind;
  }

  int offset() {
    return offset;
  }

  public String reason() {
    return reason;
  }
}
