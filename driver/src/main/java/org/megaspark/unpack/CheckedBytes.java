package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;

/**
 * Just the stated number of a member's bytes, however many the stream would give. The last are
 * handed out only if all have the stated checksum.
 */
final class CheckedBytes extends BlockStream {
  private final InputStream in;
  private final long crc;
  private final CRC32 found = new CRC32();
  private long left;

  CheckedBytes(InputStream in, long size, long crc) {
    this.in = in;
    this.left = size;
    this.crc = crc;
  }

  @Override
  int fill(byte[] into, int offset, int length) throws IOException {
    int count = left == 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
    if (count >= 0) {
      found.update(into, offset, count);
      left -= count;
    } else if (left > 0) {
      throw PackingException.cutShort("the member");
    }
    if (left == 0 && found.getValue() != crc) {
      throw PackingException.damaged("the member", "its size or checksum is not the listed one");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
