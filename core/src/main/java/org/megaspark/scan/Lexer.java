package org.megaspark.scan;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Cuts a source into tokens, with one token in view. An atom is only checked when its text is asked
 * for, so what is skipped, such as the value of a {@code set-info}, may hold anything.
 *
 * <p>Beyond the standard, and like Z3: {@code -5} is a numeral, a comma may be in a name, {@code
 * \|} does not end a quoted name, and {@code #| ... |#} is a comment.
 */
public final class Lexer {
  public enum Token {
    OPEN,
    CLOSE,
    SYMBOL,
    KEYWORD,
    NUMERAL,
    DECIMAL,
    BIT_VECTOR,
    FINITE_FIELD,
    STRING,
    END;

    /** What it adds to the number of open parentheses. */
    public int nesting() {
      return this == OPEN ? 1 : this == CLOSE ? -1 : 0;
    }
  }

  private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d*|/\\d+)");
  private static final String PUNCTUATION = "~!@$%^&*_-+=<>.?/,";
  private static final int DOS_END_OF_FILE = 0x1A;

  private Source source;
  private Token token = Token.END;
  private int start;
  private int end;

  public Lexer(Source source) {
    this.source = source;
  }

  public Token token() {
    return token;
  }

  /** Where the token in view starts. */
  public int offset() {
    return start;
  }

  /** Brings into view the first token at or after the offset. */
  public void seek(int offset) throws Fault {
    end = offset;
    advance();
  }

  /** Goes on with the first token of another text. */
  public void open(Source other) throws Fault {
    source = other;
    seek(0);
  }

  public void advance() throws Fault {
    start = afterBlanks(end);
    end = start + 1;
    switch (source.at(start)) {
      case Source.END -> {
        end = start;
        token = Token.END;
      }
      case '(' -> token = Token.OPEN;
      case ')' -> token = Token.CLOSE;
      case '|' -> {
        end = afterQuotedName();
        token = Token.SYMBOL;
      }
      case '"' -> {
        end = afterString();
        token = Token.STRING;
      }
      default -> {
        while (!endsAtom(source.at(end))) {
          end++;
        }
        token = atom();
      }
    }
  }

  /** Takes a token of the given kind, which the message calls {@code wanted}. */
  public void take(Token kind, String wanted) throws Fault {
    require(kind, wanted);
    advance();
  }

  /** Takes a symbol, and gives its name without quotes. */
  public String takeName(String wanted) throws Fault {
    require(Token.SYMBOL, wanted);
    String name = name();
    advance();
    return name;
  }

  public BigInteger takeNumeral(String wanted) throws Fault {
    require(Token.NUMERAL, wanted);
    Limit.DIGITS.check(end - start - (source.at(start) == '-' ? 1 : 0), start);
    BigInteger value = new BigInteger(text());
    advance();
    return value;
  }

  /** Takes {@code 2.5} or Z3's {@code 5/2}, and gives the dividend and the divisor. */
  public List<BigInteger> takeDecimal() throws Fault {
    require(Token.DECIMAL, "a decimal");
    Limit.DIGITS.check(end - start - (source.at(start) == '-' ? 2 : 1), start);
    String text = text();
    advance();
    int slash = text.indexOf('/');
    if (slash >= 0) {
      return List.of(
          new BigInteger(text.substring(0, slash)), new BigInteger(text.substring(slash + 1)));
    }
    BigDecimal decimal = new BigDecimal(text);
    return List.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
  }

  /** Skips an atom, or a list with all that it holds. */
  public void skip() throws Fault {
    int depth = 0;
    do {
      depth += token.nesting();
      advance();
    } while (depth > 0 && token != Token.END);
  }

  /** Skips to the parenthesis that closes the list in view. */
  public void skipRest() throws Fault {
    while (token != Token.CLOSE && token != Token.END) {
      skip();
    }
  }

  /** Whether the token in view is this ASCII word, unquoted. */
  public boolean is(String word) {
    if (end - start != word.length()) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (source.at(start + i) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The token as written. */
  public String text() {
    return source.text(start, end);
  }

  /** The symbol in view without its quotes, whatever characters it has. */
  public String uncheckedName() {
    return source.at(start) == '|' ? source.text(start + 1, end - 1) : text();
  }

  public Fault unexpected(String wanted) {
    String found = token == Token.END ? "the end of the file" : Fault.quote(text());
    return Fault.invalid(start, "expected " + wanted + ", found " + found);
  }

  private void require(Token kind, String wanted) throws Fault {
    if (token != kind) {
      throw unexpected(wanted);
    }
  }

  private String name() throws Fault {
    if (source.at(start) == '|') {
      return uncheckedName();
    }
    for (int i = start; i < end; i++) {
      int c = source.at(i);
      boolean letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
      if (!letter && !isDigit(c) && PUNCTUATION.indexOf(c) < 0) {
        int character = source.codePointAt(i);
        throw Fault.invalid(
            i,
            String.format(
                Locale.ROOT,
                "unexpected character %s (U+%04X); remove it, or put the name between | and |",
                Fault.quote(Character.toString(character)),
                character));
      }
    }
    if (isDigit(source.at(start))) {
      throw Fault.invalid(start, Fault.quote(text()) + " is neither a numeral nor a name");
    }
    return text();
  }

  private Token atom() {
    int first = source.at(start);
    if (first == ':') {
      return Token.KEYWORD;
    }
    if (first == '#' && (source.at(start + 1) == 'x' || source.at(start + 1) == 'b')) {
      return Token.BIT_VECTOR;
    }
    if (first == '#' && source.at(start + 1) == 'f' && isDigit(source.at(start + 2))) {
      return Token.FINITE_FIELD;
    }
    int digits = first == '-' ? start + 1 : start;
    int next = digits;
    while (isDigit(source.at(next))) {
      next++;
    }
    if (next == digits) {
      return Token.SYMBOL;
    }
    if (next == end) {
      return Token.NUMERAL;
    }
    return DECIMAL.matcher(text()).matches() ? Token.DECIMAL : Token.SYMBOL;
  }

  private int afterBlanks(int from) throws Fault {
    int at = from;
    while (true) {
      int c = source.at(at);
      if (isBlank(c)) {
        at++;
      } else if (c == ';') {
        while (at < source.length() && source.at(at) != '\n' && source.at(at) != '\r') {
          at++;
        }
      } else if (c == '#' && source.at(at + 1) == '|') {
        at = afterBlockComment(at);
      } else if (source.hasByteOrderMarkAt(at)) {
        at += 3;
      } else {
        return at;
      }
    }
  }

  private int afterBlockComment(int from) throws Fault {
    for (int i = from + 2; i < source.length(); i++) {
      if (source.at(i) == '|' && source.at(i + 1) == '#') {
        return i + 2;
      }
    }
    throw Fault.invalid(from, "the comment that starts here has no closing |#");
  }

  private int afterQuotedName() throws Fault {
    for (int i = start + 1; i < source.length(); i++) {
      if (source.at(i) == '|' && source.at(i - 1) != '\\') {
        return i + 1;
      }
    }
    throw Fault.invalid(start, "the quoted name that starts here has no closing |");
  }

  private int afterString() throws Fault {
    for (int i = start + 1; i < source.length(); i++) {
      if (source.at(i) == '"' && source.at(++i) != '"') {
        return i;
      }
    }
    throw Fault.invalid(start, "the string that starts here has no closing \"");
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isBlank(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == DOS_END_OF_FILE;
  }

  private static boolean endsAtom(int c) {
    return isBlank(c)
        || c == '('
        || c == ')'
        || c == ';'
        || c == '|'
        || c == '"'
        || c == Source.END;
  }
}
