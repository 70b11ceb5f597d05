package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;
import org.megaspark.scan.Fault;

/**
 * Lists a tar archive in one pass to its very end, so any damage shows before a formula is sampled.
 * It keeps each script's place and checksum, and none of its bytes.
 */
final class TarListing {
  private static final String TAR = "the tar archive";
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TYPE_OFFSET = 156;

  private final TarCursor.Tar tar;
  private final TarCursor cursor;
  private final Catalog catalog;
  private final byte[] buffer = new byte[BUFFER_BYTES];

  TarListing(TarCursor.Tar tar, TarCursor cursor, Catalog catalog) {
    this.tar = tar;
    this.cursor = cursor;
    this.catalog = catalog;
  }

  void run() throws IOException {
    Meter meter = new Meter(tar.open());
    try (Entries entries = new Entries(meter)) {
      long counted = 0;
      for (TarArchiveEntry entry = entries.next(); entry != null; entry = entries.next()) {
        MemberName name = catalog.enter(entry.getName());
        long size = entry.isDirectory() ? 0 : entry.getSize();
        catalog.expect(meter.position - counted);
        catalog.expect(Math.max(size, entry.getRealSize()));
        counted = meter.position + size;
        meter.dataEnd = counted;
        if (!entry.isDirectory() && name.isScript() && catalog.admits(name, size, flaw(entry))) {
          catalog.add(member(name, size, meter.position, entries));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw meter.blame(e);
    }
  }

  private Member member(MemberName name, long size, long offset, InputStream data)
      throws IOException {
    CRC32 crc = new CRC32();
    byte[] head = data.readNBytes(Packing.MAGIC_BYTES);
    crc.update(head);
    for (int count = data.read(buffer); count >= 0; count = data.read(buffer)) {
      crc.update(buffer, 0, count);
    }
    return new TarMember(
        cursor, name, new TarCursor.Span(tar, offset, size, crc.getValue()), Packing.of(head));
  }

  private static Optional<String> flaw(TarArchiveEntry entry) {
    if (entry.isLink() || entry.isSymbolicLink()) {
      return Optional.of(
          "the member is a link to " + Fault.quote(entry.getLinkName()) + ", and is not followed");
    }
    byte type = entry.getLinkFlag();
    boolean plain =
        type == TarConstants.LF_NORMAL
            || type == TarConstants.LF_OLDNORM
            || type == TarConstants.LF_CONTIG;
    return plain && !entry.isSparse()
        ? Optional.empty()
        : Optional.of("the member is a sparse or special file");
  }

  /** Counts the unpacked bytes, and bounds those of headers, which the library holds in memory. */
  private static final class Meter extends BlockStream {
    private final InputStream in;
    private long position;
    private long dataEnd;
    private boolean ended;
    private @Nullable IOException failure;

    Meter(InputStream in) {
      this.in = in;
    }

    @Override
    int fill(byte[] into, int offset, int length) throws IOException {
      try {
        int count = in.read(into, offset, length);
        ended = count < 0;
        position += Math.max(0, count);
        ArchiveLimit.HEADERS.check(position - dataEnd);
        return count;
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    IOException blame(Exception e) {
      if (failure != null) {
        return failure;
      }
      if (e instanceof PackingException known) {
        return known;
      }
      return ended ? PackingException.cutShort(TAR) : PackingException.damaged(TAR, e);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /**
   * The library takes a cut between two members, or one header of zeros, for the end, and checks no
   * header. This reads on past zeros, as {@code tar --ignore-zeros} does, and must end on them.
   */
  private static final class Entries extends TarArchiveInputStream {
    private @Nullable TarArchiveEntry handedOut;

    Entries(InputStream in) {
      super(in, UTF_8.name());
    }

    @Nullable TarArchiveEntry next() throws IOException {
      handedOut = getNextEntry();
      return handedOut;
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] header = super.readRecord();
      if (header == null) {
        throw PackingException.cutShort(TAR);
      }
      if (isInSparseMap()) {
        return header;
      }
      while (header != null && isEOFRecord(header)) {
        header = super.readRecord();
      }
      if (header == null) {
        return null;
      }
      if (!hasItsChecksum(header)) {
        throw PackingException.damaged(TAR, "a header has the wrong checksum");
      }
      // Global headers name no member, and the library would pile them up. This skips them.
      if (header[TYPE_OFFSET] == TarConstants.LF_PAX_GLOBAL_EXTENDED_HEADER) {
        header[TYPE_OFFSET] = TarConstants.LF_FIFO;
      }
      return header;
    }

    @SuppressWarnings("ReferenceEquality") // entries of one name are equal
    private boolean isInSparseMap() {
      TarArchiveEntry current = getCurrentEntry();
      return current != null && current != handedOut && current.isOldGNUSparse();
    }

    private static boolean hasItsChecksum(byte[] header) {
      try {
        return TarUtils.verifyCheckSum(header);
      } catch (IllegalArgumentException noNumber) {
        return false;
      }
    }
  }
}
