package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.unpack.SuiteBuilder.joined;
import static org.megaspark.unpack.SuiteBuilder.pack;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;

class PackedScriptTest {
  private static final String SCRIPT = "(declare-const x Int) (assert (< 0 x 9))\n";

  @ParameterizedTest
  @ValueSource(strings = {"", "gz", "xz", "bz2", "zst"})
  void readsEveryStreamOfAFile(String suffix) throws Exception {
    byte[] file = joined(pack(suffix, SCRIPT), pack(suffix, ""), pack(suffix, "; end"));
    assertThat(read(file)).isEqualTo(SCRIPT + "; end");
    assertThat(length(file)).isEqualTo(SCRIPT.length() + 5);
  }

  @Test
  void zstdMayBeginWithASkippableFrame() throws Exception {
    byte[] skippable = {0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7};
    assertThat(read(joined(skippable, pack("zst", SCRIPT)))).isEqualTo(SCRIPT);
  }

  @ParameterizedTest
  @CsvSource({"xz, xz", "bz2, bzip2", "zst, zstd"})
  void aCutNeverPassesForTheEnd(String suffix, String word) throws IOException {
    byte[] stream = pack(suffix, SCRIPT);
    byte[] file = joined(stream, stream);
    for (int end = Packing.MAGIC_BYTES; end < file.length; end++) {
      byte[] cut = Arrays.copyOf(file, end);
      if (end != stream.length) {
        assertThatThrownBy(() -> read(cut), "cut at %d", end)
            .isInstanceOf(ScriptException.class)
            .hasMessageEndingWith("the " + word + " file is cut short; copy it again");
      }
    }
  }

  @Test
  void saysThatAGzipFileIsCut() throws IOException {
    byte[] cut = Arrays.copyOf(pack("gz", SCRIPT), 30);
    assertThatThrownBy(() -> read(cut))
        .isInstanceOf(ScriptException.class)
        .hasMessageEndingWith("the gzip file is cut short; copy it again");
  }

  @ParameterizedTest
  @CsvSource({"gz, 2", "xz, 9", "bz2, 5", "zst, 4"})
  void saysThatAFileIsDamaged(String suffix, int place) throws IOException {
    byte[] file = pack(suffix, SCRIPT);
    file[place] ^= 8;
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("file is damaged (");
  }

  @Test
  void aFailureOfTheStoreIsNoFaultOfTheFile() throws IOException {
    IOException lost = new IOException("the connection is lost");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw lost;
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            throw lost;
          }
        };
    InputStream start = new ByteArrayInputStream(pack("xz", SCRIPT), 0, 20);
    assertThatThrownBy(() -> PackedScript.read(new SequenceInputStream(start, failing)))
        .isSameAs(lost);
    // Gzip's decoder takes a failure after a whole stream for the end.
    InputStream whole = new ByteArrayInputStream(pack("gz", SCRIPT));
    assertThatThrownBy(() -> PackedScript.read(new SequenceInputStream(whole, failing)))
        .isSameAs(lost);
  }

  @Test
  void theLimitHoldsForTheUnpackedBytes() throws IOException {
    byte[] bomb = SuiteBuilder.zstdZeros(100_000);
    assertThatThrownBy(() -> length(bomb))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("limit of 268,435,456 bytes");
    byte[] gzip = pack("gz", " ".repeat(1 << 24));
    InputStream terabyte =
        new SequenceInputStream(
            Collections.enumeration(
                Collections.nCopies(1 << 16, gzip).stream()
                    .map(ByteArrayInputStream::new)
                    .toList()));
    assertThatThrownBy(() -> PackedScript.read(terabyte))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("limit of 268,435,456 bytes");
    assertThatThrownBy(() -> PackedScript.length(InputStream.nullInputStream(), 1L << 40))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("limit of 268,435,456 bytes");
  }

  @Test
  void aDecodersWindowHasALimit() throws Exception {
    assertThat(read(zstdWithWindow(27))).isEqualTo("x");
    byte[] xz = pack("xz", SCRIPT);
    // The first block's header: its dictionary becomes 192 MiB, under a new checksum.
    xz[16] = 31;
    CRC32 crc = new CRC32();
    crc.update(xz, 12, 8);
    ByteBuffer.wrap(xz).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) crc.getValue());
    for (byte[] file : new byte[][] {zstdWithWindow(28), xz}) {
      assertThatThrownBy(() -> read(file))
          .isInstanceOf(ScriptException.class)
          .hasMessageContaining("limit of 128 MiB for a decoder's window");
    }
  }

  /** A frame of one raw block. */
  private static byte[] zstdWithWindow(int bits) {
    return new byte[] {
      0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0, (byte) ((bits - 10) << 3), 9, 0, 0, 'x'
    };
  }

  private static String read(byte[] file) throws IOException, ScriptException {
    return new String(PackedScript.read(new ByteArrayInputStream(file)), UTF_8);
  }

  private static long length(byte[] file) throws IOException, ScriptException {
    return PackedScript.length(new ByteArrayInputStream(file), file.length);
  }
}
