package org.megaspark.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * A file as the library's zip reader wants it. That reader takes a few bytes at a time, and keeps
 * all that it reads, so this fetches blocks, and only so many.
 */
final class DirectoryChannel implements SeekableByteChannel {
  private static final int BLOCK_BYTES = 1 << 18;

  private final GivenFile file;
  private byte[] block = new byte[0];
  private long blockStart = -1;
  private long position;
  private long given;
  private @Nullable IOException failure;

  DirectoryChannel(GivenFile file) {
    this.file = file;
  }

  /** What the store or the limit has thrown; the library wraps it. */
  @Nullable IOException failure() {
    return failure;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position < 0 || position >= size()) {
      return -1;
    }
    try {
      int within = (int) (position % BLOCK_BYTES);
      fetch(position - within);
      int count = Math.min(into.remaining(), block.length - within);
      if (count < 0 || within == block.length) {
        return -1;
      }
      given += count;
      ArchiveLimit.DIRECTORY.check(given);
      into.put(block, within, count);
      position += count;
      return count;
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  private void fetch(long start) throws IOException {
    if (start != blockStart) {
      try (InputStream in = file.opener().from(start)) {
        block = in.readNBytes(BLOCK_BYTES);
      }
      blockStart = start;
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long offset) {
    position = offset;
    return this;
  }

  @Override
  public long size() {
    return file.length();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  /** It keeps no stream open. */
  @Override
  public void close() {}
}
