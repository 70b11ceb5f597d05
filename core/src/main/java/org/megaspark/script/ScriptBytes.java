package org.megaspark.script;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.megaspark.script.ScriptException.Kind;

/**
 * Takes a script's bytes from a stream. Gzip is known by its first bytes, not by a file name, and
 * no more than the size limit is ever unpacked.
 */
public final class ScriptBytes {
  private static final int BUFFER_BYTES = 1 << 16;

  private ScriptBytes() {}

  /**
   * Reads the stream to its end, and closes it.
   *
   * @throws ScriptException if the script is too large, or its gzip wrapping is damaged
   */
  public static byte[] read(InputStream stream) throws IOException, ScriptException {
    try (PushbackInputStream in = new Unfinished(stream)) {
      byte[] magic = in.readNBytes(2);
      in.unread(magic);
      boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
      return gzip ? unpacked(in) : limited(in);
    }
  }

  private static byte[] unpacked(InputStream packed) throws IOException, ScriptException {
    try (InputStream in = new GZIPInputStream(packed, BUFFER_BYTES)) {
      return limited(in);
    } catch (EOFException e) {
      throw new ScriptException(Kind.INVALID, 1, 1, "the gzip file is cut short; copy it again");
    } catch (ZipException e) {
      throw new ScriptException(
          Kind.INVALID, 1, 1, "the gzip file is damaged (" + e.getMessage() + "); copy it again");
    }
  }

  private static byte[] limited(InputStream in) throws IOException, ScriptException {
    byte[] bytes = in.readNBytes(Limit.BYTES.most());
    if (bytes.length == Limit.BYTES.most() && in.read() >= 0) {
      throw new ScriptException(Kind.UNSUPPORTED, 1, 1, Limit.BYTES.refusal());
    }
    return bytes;
  }

  /**
   * Always claims to have more. The JDK looks for a further gzip member only if bytes are available
   * at once, so on a pipe or a remote file it would drop the rest of the script in silence.
   */
  private static final class Unfinished extends PushbackInputStream {
    Unfinished(InputStream in) {
      super(in, 2);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
