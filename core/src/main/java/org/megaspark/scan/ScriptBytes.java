package org.megaspark.scan;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.megaspark.scan.ScriptException.Kind;

/**
 * Takes a script's bytes from a stream. Gzip is known by its first bytes, not by a file name, and
 * no more than the size limit is ever unpacked.
 */
public final class ScriptBytes {
  private interface Use<T> {
    T of(InputStream text) throws IOException, ScriptException;
  }

  private static final int BUFFER_BYTES = 1 << 16;

  private ScriptBytes() {}

  /**
   * Reads the stream to its end, and closes it.
   *
   * @throws ScriptException if the script is too large, or its gzip wrapping is damaged
   */
  public static byte[] read(InputStream stream) throws IOException, ScriptException {
    try (PushbackInputStream in = new Unfinished(stream)) {
      return isGzip(in) ? unpacked(in, ScriptBytes::readPlain) : readPlain(in);
    }
  }

  /**
   * How many bytes {@link #read} would return for a stream of {@code stored} bytes. It holds none
   * of them, so a script that is too large is refused at no cost in memory. Closes the stream.
   */
  public static long length(InputStream stream, long stored) throws IOException, ScriptException {
    try (PushbackInputStream in = new Unfinished(stream)) {
      return withinLimit(
          isGzip(in) ? unpacked(in, text -> text.skip(Limit.BYTES.most() + 1L)) : stored);
    }
  }

  /** Reads a stream that is already unpacked, and leaves it open. */
  public static byte[] readPlain(InputStream in) throws IOException, ScriptException {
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

  private static boolean isGzip(PushbackInputStream in) throws IOException {
    byte[] magic = in.readNBytes(2);
    in.unread(magic);
    return magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
  }

  private static <T> T unpacked(InputStream packed, Use<T> use)
      throws IOException, ScriptException {
    try (InputStream in = new GZIPInputStream(packed, BUFFER_BYTES)) {
      return use.of(in);
    } catch (EOFException e) {
      throw new ScriptException(Kind.INVALID, 1, 1, "the gzip file is cut short; copy it again");
    } catch (ZipException e) {
      throw new ScriptException(
          Kind.INVALID, 1, 1, "the gzip file is damaged (" + e.getMessage() + "); copy it again");
    }
  }

  private static ScriptException tooLarge() {
    return new ScriptException(Kind.UNSUPPORTED, 1, 1, Limit.BYTES.refusal());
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
