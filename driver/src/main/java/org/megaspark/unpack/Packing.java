package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;

/** How a stream is packed, as its first bytes tell. Every decoder reads concatenated streams. */
enum Packing {
  GZIP("gzip", "\\x1f\\x8b"),
  XZ("xz", "\\xfd7zXZ\\x00"),
  BZIP2("bzip2", "BZh[1-9]"),
  /** The second form is a skippable frame, with which pzstd begins. */
  ZSTD("zstd", "\\(\\xb5/\\xfd|[\\x50-\\x5f]\\*M\\x18"),
  NONE("plain", "");

  static final int MAGIC_BYTES = 6;

  /** The largest xz dictionary, and the largest window that zstd's decoder takes by default. */
  static final int MOST_WINDOW_MIB = 128;

  private static final int BUFFER_BYTES = 1 << 16;

  /** As many decoders of the largest window as fit a quarter of the heap, and the cores can run. */
  private static final Semaphore WINDOWS =
      new Semaphore(
          (int)
              Math.min(
                  Runtime.getRuntime().availableProcessors(),
                  Math.max(1, (Runtime.getRuntime().maxMemory() >> 20) / 4 / MOST_WINDOW_MIB)),
          true);

  /** Work that has a decoder open. */
  interface Decode<T, E extends Exception> {
    T run() throws IOException, E;
  }

  private final String word;
  private final Pattern magic;

  Packing(String word, String magic) {
    this.word = word;
    this.magic = Pattern.compile(magic);
  }

  static Packing of(byte[] head) {
    String text = new String(head, ISO_8859_1);
    return Arrays.stream(values())
        .filter(packing -> packing.magic.matcher(text).lookingAt())
        .findFirst()
        .orElse(NONE);
  }

  /** The unpacked bytes. Closing them closes {@code packed}, as does a failure here. */
  InputStream unpack(InputStream packed) throws IOException {
    return this == NONE ? packed : new Decoding("the " + word + " file", packed, this::decoder);
  }

  /** Waits its turn if a decoder may be large: the smallest file can ask for the whole window. */
  <T, E extends Exception> T withRoom(Decode<T, E> work) throws IOException, E {
    if (this != XZ && this != ZSTD) {
      return work.run();
    }
    try {
      WINDOWS.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The run was stopped");
    }
    try {
      return work.run();
    } finally {
      WINDOWS.release();
    }
  }

  private InputStream decoder(InputStream packed) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPInputStream(packed, BUFFER_BYTES);
      case XZ ->
          XZCompressorInputStream.builder()
              .setInputStream(packed)
              .setDecompressConcatenated(true)
              // The decoder's own tables count too.
              .setMemoryLimitKiB((MOST_WINDOW_MIB + 1) << 10)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(packed, /* decompressConcatenated= */ true);
      case ZSTD -> new ZstdCompressorInputStream(packed);
      case NONE -> packed;
    };
  }
}
