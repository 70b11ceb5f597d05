package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;

/** A stream that does all its reading and skipping through one method, so no byte escapes it. */
abstract class BlockStream extends InputStream {
  private final byte[] one = new byte[1];

  /** Reads at least one byte and at most {@code length}, or returns -1 at the end. */
  abstract int fill(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : fill(into, offset, length);
  }

  @Override
  public int read() throws IOException {
    return fill(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
