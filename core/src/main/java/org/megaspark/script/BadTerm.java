package org.megaspark.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.megaspark.scan.Fault;
import org.megaspark.scan.Lexer;
import org.megaspark.scan.Lexer.Token;
import org.megaspark.scan.ScriptException;
import org.megaspark.scan.Source;

/**
 * A fault in a term that comes from outside the script. The message has the term, the place and the
 * cause.
 */
public final class BadTerm extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadTerm(String text, ScriptException fault) {
    super(
        Fault.quote(text)
            + (fault.line() == 1 ? "" : ", line " + fault.line())
            + ", column "
            + fault.column()
            + ": "
            + fault.reason());
  }

  /** Refuses a text that is not one term, whatever its names mean. */
  public static void refuseMalformed(String text) {
    Source source = Source.of(text.getBytes(UTF_8));
    Lexer lexer = new Lexer(source);
    try {
      lexer.seek(0);
      int depth = 0;
      do {
        if (lexer.token() == Token.END || (lexer.token() == Token.CLOSE && depth == 0)) {
          throw lexer.unexpected(depth == 0 ? "a term" : "')'");
        }
        depth += lexer.token().nesting();
        lexer.advance();
      } while (depth > 0);
      if (lexer.token() != Token.END) {
        throw lexer.unexpected("the end of one SMT-LIB term, such as (= size 8)");
      }
    } catch (Fault fault) {
      throw new BadTerm(text, source.located(fault));
    }
  }
}
