package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.megaspark.scan.Limit;
import org.megaspark.scan.ScriptBytes;
import org.megaspark.scan.ScriptException;

/**
 * Reads a script that may have any {@link Packing}. One layer of packing comes off, and no more
 * than the size limit is ever unpacked.
 */
public final class PackedScript {
  private PackedScript() {}

  /**
   * Reads the stream to its end, and closes it.
   *
   * @throws ScriptException if the script is too large, or its packing is damaged
   */
  public static byte[] read(InputStream stream) throws IOException, ScriptException {
    try (PushbackInputStream in = new PushbackInputStream(stream, Packing.MAGIC_BYTES)) {
      Packing packing = peek(in);

      return packing.withRoom(
          () -> {
            try (InputStream text = packing.unpack(in)) {
              return ScriptBytes.read(text);
            }
          });
    } catch (PackingException e) {
      throw e.asRefusal();
    }
  }

  /**
   * How many bytes {@link #read} would return for a stream of {@code stored} bytes, found without
   * holding them. Closes the stream.
   */
  public static long length(InputStream stream, long stored) throws IOException, ScriptException {
    try (PushbackInputStream in = new PushbackInputStream(stream, Packing.MAGIC_BYTES)) {
      Packing packing = peek(in);
      if (packing == Packing.NONE) {
        return ScriptBytes.withinLimit(stored);
      }
      return packing.withRoom(
          () -> {
            try (InputStream text = packing.unpack(in)) {
              return ScriptBytes.withinLimit(text.skip(Limit.BYTES.most() + 1L));
            }
          });
    } catch (PackingException e) {
      throw e.asRefusal();
    }
  }

  private static Packing peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(Packing.MAGIC_BYTES);
    in.unread(head);
    return Packing.of(head);
  }
}
