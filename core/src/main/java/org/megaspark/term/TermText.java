package org.megaspark.term;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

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

  /** In hexadecimal if the width is whole digits, and else in binary. */
  private static String vector(BigInteger value, int width) {
    boolean isHexadecimal = width % 4 == 0;
    // A 1 above the top bit keeps the leading zeros.
    return (isHexadecimal ? "#x" : "#b")
        + value.setBit(width).toString(isHexadecimal ? 16 : 2).substring(1);
  }

  private static String fraction(Ratio value) {
    String above = value.numerator().abs() + ".0";
    String magnitude = value.isWhole() ? above : "(/ " + above + " " + value.denominator() + ".0)";
    return value.signum() < 0 ? "(- " + magnitude + ")" : magnitude;
  }

  /** The value of a scalar. An element of a declared sort is its number. */
  public static String value(Sort sort, Value value) {
    return switch (sort.kind()) {
      case BOOL -> String.valueOf(value.number().signum() != 0);
      case INT, DECLARED -> numeral(value.number());
      case ENUMERATION -> name(sort.constructors().get(value.number().intValueExact()));
      case REAL -> fraction(value.ratio());
      case BIT_VECTOR -> vector(value.number(), sort.width());
      case ARRAY, FUNCTION -> throw new IllegalArgumentException("Not a scalar sort: " + sort);
    };
  }

  /** The same, but a constructor with its sort, since a name can be that of several things. */
  public static String qualified(Sort sort, Value value) {
    return sort.isEnumeration()
        ? "(as " + value(sort, value) + " " + sort + ")"
        : value(sort, value);
  }

  /**
   * The commands that introduce the symbols' own sorts. A declared sort has no literals, so it is
   * defined as Int.
   */
  public static List<String> sortDefinitions(List<Symbol> symbols) {
    return symbols.stream()
        .flatMap(symbol -> symbol.sort().scalars().stream())
        .filter(Sort::isNumbered)
        .distinct()
        .map(
            sort ->
                sort.isDeclared()
                    ? "(define-sort " + sort + " () Int)"
                    : sort.constructors().stream()
                        .map(name -> "(" + name(name) + ")")
                        .collect(
                            Collectors.joining(
                                " ", "(declare-datatypes ((" + sort + " 0)) ((", ")))")))
        .toList();
  }

  /** What stands before a term's arguments; all of it, if it has none. */
  public static String head(Term term) {
    if (term.op() == Op.NUMERAL) {
      return value(term.sort(), Value.of(term.numeral()));
    } else if (term.op() == Op.FRACTION) {
      return fraction(term.ratio());
    } else if (term.op() == Op.ORDINAL || term.op() == Op.ELEMENT) {
      return term.op().name().toLowerCase(Locale.ROOT);
    } else if (term.op() == Op.CONST_ARRAY) {
      return "(as const " + term.sort() + ")";
    } else if (term.op().names().isEmpty()) {
      return name(term.symbol().name());
    }
    String name = term.op().names().get(0);
    return term.indices().isEmpty()
        ? name
        : term.indices().stream()
            .map(BigInteger::toString)
            .collect(Collectors.joining(" ", "(_ " + name + " ", ")"));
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
    String head = head(term);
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
