package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.jspecify.annotations.Nullable;
import org.megaspark.scan.ScriptException.Kind;

/**
 * Runs a decoder, and says whose fault a failure is. The store's own failure passes unchanged; all
 * else becomes a {@link PackingException}.
 */
final class Decoding extends BlockStream {
  /** Starts a decoder. */
  interface Decoder {
    InputStream over(InputStream packed) throws IOException;
  }

  private static final int BUFFER_BYTES = 1 << 16;

  /** Libzstd's words for a window that it refuses. */
  private static final String ZSTD_WINDOW = "too much memory";

  private final String what;
  private final Supply supply;
  private final InputStream decoder;

  Decoding(String what, InputStream packed, Decoder start) throws IOException {
    this.what = what;
    this.supply = new Supply(packed);
    try {
      decoder = start.over(supply);
    } catch (IOException | RuntimeException e) {
      packed.close();
      throw blame(e);
    } catch (LinkageError e) {
      packed.close();
      throw new IOException("the decoder for " + what + " cannot be loaded: " + e, e);
    }
  }

  @Override
  int fill(byte[] into, int offset, int length) throws IOException {
    try {
      int count = decoder.read(into, offset, length);
      // Gzip's decoder takes a failure between two streams for the end.
      if (supply.failure != null) {
        throw supply.failure;
      }
      return count;
    } catch (IOException | RuntimeException e) {
      throw blame(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (supply) {
      decoder.close();
    }
  }

  private IOException blame(Exception failure) {
    if (supply.failure != null) {
      return supply.failure;
    }
    if (failure instanceof MemoryLimitException
        || String.valueOf(failure.getMessage()).contains(ZSTD_WINDOW)) {
      return new PackingException(
          Kind.UNSUPPORTED,
          "%s passes the limit of %s MiB for a decoder's window; unpack it first"
              .formatted(what, Packing.MOST_WINDOW_MIB));
    }
    return supply.ended ? PackingException.cutShort(what) : PackingException.damaged(what, failure);
  }

  /** The packed bytes, buffered with no lock, since bzip2's decoder takes them one by one. */
  @SuppressWarnings("InputStreamSlowMultibyteRead") // BlockStream has that method
  private static final class Supply extends BlockStream {
    private final InputStream in;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int next;
    private int end;
    private boolean ended;
    private @Nullable IOException failure;

    Supply(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return hasMore() ? buffer[next++] & 0xff : -1;
    }

    @Override
    int fill(byte[] into, int offset, int length) throws IOException {
      if (!hasMore()) {
        return -1;
      }
      // The last byte goes alone: zstd-jni misses a cut in a frame that began in the same read.
      int count = Math.min(length, Math.max(1, end - next - 1));
      System.arraycopy(buffer, next, into, offset, count);
      next += count;
      return count;
    }

    private boolean hasMore() throws IOException {
      if (next == end && !ended) {
        try {
          end = in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
          failure = e;
          throw e;
        }
        next = 0;
        ended = end == 0;
      }
      return !ended;
    }

    /** Gzip's decoder looks for a further stream only if bytes are available at once. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
