package org.megaspark.unpack;

import java.io.IOException;
import org.megaspark.scan.ScriptException;
import org.megaspark.scan.ScriptException.Kind;

/** The bytes are at fault, not the store that they come from, so a second try fails alike. */
final class PackingException extends IOException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;
  private final String reason;

  PackingException(Kind kind, String reason) {
    super(reason);
    this.kind = kind;
    this.reason = reason;
  }

  static PackingException cutShort(String what) {
    return new PackingException(Kind.INVALID, what + " is cut short; copy it again");
  }

  static PackingException damaged(String what, String cause) {
    return new PackingException(Kind.INVALID, what + " is damaged (" + cause + "); copy it again");
  }

  /** Decoders also throw unchecked exceptions at bytes that make no sense. */
  static PackingException damaged(String what, Exception failure) {
    String message = failure.getMessage();
    return damaged(what, message == null ? failure.getClass().getSimpleName() : message);
  }

  String reason() {
    return reason;
  }

  ScriptException asRefusal() {
    return new ScriptException(kind, 1, 1, reason);
  }
}
