package org.megaspark.unpack;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;

/** A script in a zip archive. Each has a stream of its own, so they are read in any order. */
final class ZipMember extends Member {
  private static final String MEMBER = "the member";
  private static final int BUFFER_BYTES = 1 << 13;

  // The header before a member's bytes. Its name and its extra field follow it.
  private static final int HEADER_BYTES = 30;
  private static final int HEADER_MARK = 0x04034b50;
  private static final int NAME_LENGTH_AT = 26;
  private static final int EXTRA_LENGTH_AT = 28;

  /** The methods whose decoders are small whatever the bytes say. */
  private static final Map<Integer, Decoding.Decoder> DECODERS =
      Map.of(
          ZipMethod.STORED.getCode(), packed -> packed,
          ZipMethod.DEFLATED.getCode(), ZipMember::inflated,
          ZipMethod.ENHANCED_DEFLATED.getCode(), Deflate64CompressorInputStream::new,
          ZipMethod.BZIP2.getCode(), BZip2CompressorInputStream::new);

  private final GivenFile archive;
  private final long offset;
  private final long crc;
  private final Decoding.Decoder decoder;

  ZipMember(GivenFile archive, MemberName name, ZipArchiveEntry entry) {
    super(archive, name, entry.getSize());
    this.archive = archive;
    this.offset = entry.getLocalHeaderOffset();
    this.crc = entry.getCrc();
    this.decoder = requireNonNull(DECODERS.get(entry.getMethod()));
  }

  static boolean knows(int method) {
    return DECODERS.containsKey(method);
  }

  @Override
  public InputStream open() throws IOException {
    InputStream data =
        new Decoding(
            MEMBER, archive.opener().from(offset), packed -> decoder.over(pastHeader(packed)));
    return new CheckedBytes(data, size(), crc);
  }

  private static InputStream pastHeader(InputStream in) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    if (header.limit() < HEADER_BYTES || header.getInt(0) != HEADER_MARK) {
      throw new IOException("it has no header");
    }
    in.skipNBytes(header.getChar(NAME_LENGTH_AT) + header.getChar(EXTRA_LENGTH_AT));
    return in;
  }

  private static InputStream inflated(InputStream packed) {
    return new InflaterInputStream(packed, new Inflater(/* nowrap= */ true), BUFFER_BYTES) {
      @Override
      public void close() throws IOException {
        inf.end();
        super.close();
      }
    };
  }
}
