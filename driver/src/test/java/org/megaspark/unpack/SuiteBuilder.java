package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Builds packed files and archives. */
public final class SuiteBuilder {
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Item(String name, byte[] bytes) {}

  private final List<Item> items = new ArrayList<>();

  public SuiteBuilder add(String name, String text) {
    return add(name, text.getBytes(UTF_8));
  }

  public SuiteBuilder add(String name, byte[] bytes) {
    items.add(new Item(name, bytes));
    return this;
  }

  /** An archive of the kind that a suffix such as {@code zip} or {@code tar.xz} names. */
  public byte[] as(String suffix) throws IOException {
    return suffix.equals("zip") ? zip() : pack(suffix.replaceFirst("tar\\.?", ""), tar());
  }

  public static byte[] pack(String suffix, String text) throws IOException {
    return pack(suffix, text.getBytes(UTF_8));
  }

  public static byte[] pack(String suffix, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (suffix) {
          case "gz" -> new GZIPOutputStream(packed);
          case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
          case "bz2" -> new BZip2CompressorOutputStream(packed, 1);
          case "zst" -> new ZstdCompressorOutputStream(packed);
          case "" -> packed;
          default -> throw new IllegalArgumentException(suffix);
        }) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static byte[] joined(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] piece : pieces) {
      all.writeBytes(piece);
    }
    return all.toByteArray();
  }

  /** So many mebibytes of zeros, as zstd frames. */
  public static byte[] zstdZeros(int mebibytes) throws IOException {
    byte[][] frames = new byte[mebibytes][];
    Arrays.fill(frames, pack("zst", new byte[1 << 20]));
    return joined(frames);
  }

  /** A tar header alone, which may claim anything. A link leads to {@code /etc/passwd}. */
  public static byte[] header(String name, byte type, long size) {
    TarArchiveEntry entry = new TarArchiveEntry(name, type);
    entry.setSize(size);
    entry.setLinkName("/etc/passwd");
    byte[] header = new byte[TarConstants.DEFAULT_RCDSIZE];
    entry.writeEntryHeader(header);
    return header;
  }

  private byte[] tar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, UTF_8.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Item item : items) {
        TarArchiveEntry entry = new TarArchiveEntry(item.name(), /* preserveAbsolutePath= */ true);
        entry.setSize(item.bytes().length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(item.bytes());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      for (Item item : items) {
        zip.putArchiveEntry(new ZipArchiveEntry(item.name()));
        zip.write(item.bytes());
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}
