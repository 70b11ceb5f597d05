package org.megaspark.unpack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.megaspark.scan.ScriptException.Kind;

/** Lists a zip archive from the directory at its end. It unpacks nothing. */
final class ZipListing {
  private static final String ZIP = "the zip archive";

  /** Each record that may follow the directory begins with "PK", and then 5 or 6. */
  private static final int END_MARK = 0x504b05;

  private static final int ZIP64_END_MARK = 0x504b06;

  private ZipListing() {}

  static void run(GivenFile archive, Catalog catalog) throws IOException {
    DirectoryChannel channel = new DirectoryChannel(archive);
    try (ZipFile zip = directory(channel)) {
      // The library stops in silence at a broken entry, and at a cut may find a member's directory.
      if (!isAtEndOfDirectory(channel) || zip.getFirstLocalFileHeaderOffset() != 0) {
        throw PackingException.damaged(ZIP, "its list of members is not whole");
      }
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        MemberName name = catalog.enter(entry.getName());
        if (name.isScript() && catalog.admits(name, entry.getSize(), flaw(entry))) {
          // Members may share their bytes, so only the sum bounds the work.
          catalog.expect(entry.getSize());
          catalog.add(new ZipMember(archive, name, entry));
        }
      }
    }
  }

  private static ZipFile directory(DirectoryChannel channel) throws IOException {
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
    } catch (IOException | RuntimeException e) {
      IOException failure = channel.failure();
      throw failure != null
          ? failure
          : new PackingException(
              Kind.INVALID,
              ZIP + " is cut short or damaged: it ends in no list of members; copy it again");
    }
  }

  private static boolean isAtEndOfDirectory(DirectoryChannel channel) throws IOException {
    ByteBuffer last = ByteBuffer.allocate(Integer.BYTES);
    channel.position(channel.position() - Integer.BYTES);
    while (last.hasRemaining()) {
      if (channel.read(last) < 0) {
        return false;
      }
    }
    int mark = last.getInt(0) >>> Byte.SIZE;
    return mark == END_MARK || mark == ZIP64_END_MARK;
  }

  private static Optional<String> flaw(ZipArchiveEntry entry) {
    if (entry.isUnixSymlink()) {
      return Optional.of("the member is a link, and is not followed");
    }
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      return Optional.of("the member is encrypted; unpack the archive first");
    }
    return ZipMember.knows(entry.getMethod())
        ? Optional.empty()
        : Optional.of(
            "the member is packed by zip's method "
                + entry.getMethod()
                + ", not deflate or bzip2; unpack the archive first");
  }
}
