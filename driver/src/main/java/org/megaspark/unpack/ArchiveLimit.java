package org.megaspark.unpack;

import java.util.Locale;
import org.megaspark.scan.ScriptException.Kind;

/** The stated limits on an archive, and on a member's path. */
enum ArchiveLimit {
  MEMBERS(250_000, "members"),
  /** A small archive may hold a few scripts that are too large, and still be read in seconds. */
  BYTES(4L << 30, "bytes once unpacked, which is 4 GiB and 200 times its size"),
  DIRECTORY(32 << 20, "bytes in its list of members"),
  HEADERS(1 << 20, "bytes of headers and padding between two members"),
  PIPED(GivenFile.MOST_PIPED_BYTES, "bytes from a pipe"),
  /** So an id stays within what every store takes for a path. */
  PATH(512, "bytes in a path"),
  DEPTH(32, "folders in a path");

  /** A fifth of what gzip, the weakest packing, makes of zeros. */
  private static final int MOST_RATIO = 200;

  private final long most;
  private final String unit;

  ArchiveLimit(long most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  long most() {
    return most;
  }

  /** Refuses the archive if {@code count} passes the limit. */
  void check(long count) throws PackingException {
    check(count, most);
  }

  static void checkUnpacked(long bytes, GivenFile archive) throws PackingException {
    BYTES.check(bytes, BYTES.most + MOST_RATIO * archive.length());
  }

  String memberRefusal() {
    return passes("the member", most);
  }

  private void check(long count, long allowed) throws PackingException {
    if (count > allowed) {
      throw new PackingException(
          Kind.UNSUPPORTED, passes("the archive", allowed) + "; unpack it first");
    }
  }

  private String passes(String what, long allowed) {
    return String.format(Locale.ROOT, "%s passes the limit of %,d %s", what, allowed, unit);
  }
}
