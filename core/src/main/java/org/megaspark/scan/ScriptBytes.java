package org.megaspark.scan;

import java.io.IOException;
import java.io.InputStream;
import org.megaspark.scan.ScriptException.Kind;

/** Takes a script's bytes from a stream, and never more than the size limit. */
public final class ScriptBytes {
  private ScriptBytes() {}

  /**
   * Reads a stream that is already unpacked to its end, and leaves it open.
   *
   * @throws ScriptException if the script is too large
   */
  public static byte[] read(InputStream in) throws IOException, ScriptException {
    byte[] bytes = in.readNBytes(Limit.BYTES.most());
    if (bytes.length == Limit.BYTES.most() && in.read() >= 0) {
      throw tooLarge();
    }
    return bytes;
  }

  /** The same length, unless a script of it is too large. */
  public static long withinLimit(long length) throws ScriptException {
    if (length > Limit.BYTES.most()) {
      throw tooLarge();
    }
    return length;
  }

  private static ScriptException tooLarge() {
    return new ScriptException(Kind.UNSUPPORTED, 1, 1, Limit.BYTES.refusal());
  }
}
