package org.megaspark.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.megaspark.scan.ScriptException;
import org.megaspark.term.Symbol;
import org.megaspark.term.TermText;

/** Short ways to read scripts in tests. */
final class Scripts {
  private Scripts() {}

  static Script read(String text) throws ScriptException {
    return ScriptReader.read(text.getBytes(UTF_8));
  }

  static String formula(Script script) {
    return TermText.abridged(script.formula().root(), 1_000);
  }

  static List<String> names(Script script) {
    return script.formula().symbols().stream().map(Symbol::name).toList();
  }

  /** The kind and the message of the error that the script must give. */
  static String refusal(String text) {
    return refusal(text.getBytes(UTF_8));
  }

  static String refusal(byte[] bytes) {
    ScriptException e = catchThrowableOfType(ScriptException.class, () -> ScriptReader.read(bytes));
    return e == null ? "accepted" : e.kind() + " " + e.getMessage();
  }
}
