package org.megaspark.unpack;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file on any store, or what came through a pipe.
 *
 * @param source how messages name it
 */
public record GivenFile(String source, long length, Opener opener) {
  /** More than any script may have, so what is cut here is refused later for its size. */
  static final int MOST_PIPED_BYTES = 300 << 20;

  /** Opens the bytes from an offset on, any number of times. */
  @FunctionalInterface
  public interface Opener {
    InputStream from(long offset) throws IOException;
  }

  /** Holds what a pipe gives, since it can be read only once. */
  public static GivenFile piped(String source, InputStream pipe) throws IOException {
    byte[] bytes = pipe.readNBytes(MOST_PIPED_BYTES + 1);
    return new GivenFile(
        source,
        bytes.length,
        new Held(bytes.length > MOST_PIPED_BYTES, offset -> tail(bytes, (int) offset)));
  }

  /** A local file or named pipe. */
  public static GivenFile local(String source, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      try (InputStream pipe = Files.newInputStream(file)) {
        return piped(source, pipe);
      }
    }
    return new GivenFile(
        source,
        Files.size(file),
        offset -> Channels.newInputStream(FileChannel.open(file).position(offset)));
  }

  public InputStream open() throws IOException {
    return opener.from(0);
  }

  /** Whether it is only the start of what a pipe had. */
  boolean hasOverflowed() {
    return opener instanceof Held held && held.overflowed();
  }

  private static InputStream tail(byte[] bytes, int offset) {
    return new ByteArrayInputStream(bytes, offset, bytes.length - offset);
  }

  private record Held(boolean overflowed, Opener bytes) implements Opener {
    @Override
    public InputStream from(long offset) throws IOException {
      return bytes.from(offset);
    }
  }
}
