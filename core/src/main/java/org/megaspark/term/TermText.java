package org.megaspark.term;

import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes names, numbers and terms as SMT-LIB. */
public final class TermText {
  private static final Pattern SIMPLE =
      Pattern.compile("[A-Za-z~!@$%^&*_+=<>.?/][A-Za-z0-9~!@$%^&*_+=<>.?/-]*");
  private static final Set<String> RESERVED =
      Set.of(
          "!", "_", "as", "let", "exists", "forall", "match", "par", "lambda", "assert", "push",
          "pop", "exit", "reset", "echo");

  private TermText() {}

  /** The name, in {@code |} quotes where it needs them. */
  public static String name(String name) {
    return SIMPLE.matcher(name).matches() && !RESERVED.contains(name) ? name : "|" + name + "|";
  }

  public static String numeral(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }

  /** A scalar value, where a Bool is 0 or 1. */
  public static String value(Scalar sort, BigInteger value) {
    return sort == Scalar.BOOL ? String.valueOf(value.signum() != 0) : numeral(value);
  }

  /** The term written out, and ended with an ellipsis once it passes about {@code length}. */
  public static String abridged(Term term, int length) {
    StringBuilder text = new StringBuilder();
    return append(term, text, length) ? text.toString() : text + "...";
  }

  private static boolean append(Term term, StringBuilder text, int length) {
    if (text.length() > length) {
      return false;
    }
    String head =
        switch (term.op()) {
          case NUMERAL -> numeral(term.numeral());
          case SYMBOL, APPLY -> name(term.symbol().name());
          case CONST_ARRAY -> "(as const " + term.sort() + ")";
          default -> term.op().smtLib();
        };
    if (term.arity() == 0) {
      text.append(head);
      return true;
    }
    text.append('(').append(head);
    for (Term arg : term.args()) {
      if (!append(arg, text.append(' '), length)) {
        return false;
      }
    }
    text.append(')');
    return true;
  }
}
