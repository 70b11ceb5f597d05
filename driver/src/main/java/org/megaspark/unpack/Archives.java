package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.megaspark.storage.RefusedException;

/** Tells the archives among one command's files by their bytes, and lists their scripts. */
public final class Archives {
  private static final int HEAD_BYTES = 512;
  private static final Pattern ZIP = Pattern.compile("PK(\\x03\\x04|\\x05\\x06)");
  private static final Pattern TAR = Pattern.compile("(?s).{257}ustar(  )?\\x00");

  private enum Format {
    ZIP,
    TAR,
    OTHER
  }

  private final TarCursor cursor = new TarCursor();
  private final String mark;

  /** A folder that holds the name {@code mark} is passed over, with all under it. */
  public Archives(String mark) {
    this.mark = mark;
  }

  /**
   * The scripts in a file, in the order to read them in; empty if it is no archive. A file that is
   * named as a script is taken for one, unopened, so a glob of thousands costs no requests.
   *
   * @throws RefusedException if the archive is damaged or passes a limit
   */
  public Optional<List<Member>> scripts(GivenFile file) throws IOException {
    if (Suffixes.SCRIPT.matcher(file.source()).find()) {
      return Optional.empty();
    }
    Packing packing;
    try (InputStream in = file.open()) {
      packing = Packing.of(in.readNBytes(Packing.MAGIC_BYTES));
    } catch (IOException e) {
      if (isNamedAsArchive(file)) {
        throw e;
      }
      // It is reported with its formula.
      return Optional.empty();
    }
    return packing.withRoom(() -> scripts(file, packing));
  }

  private Optional<List<Member>> scripts(GivenFile file, Packing packing) throws IOException {
    Catalog catalog = new Catalog(file, mark);
    try {
      Format format = format(file, packing);
      if (format == Format.OTHER) {
        return Optional.empty();
      }
      ArchiveLimit.PIPED.check(file.hasOverflowed() ? file.length() : 0);
      if (format == Format.ZIP) {
        ZipListing.run(file, catalog);
      } else {
        new TarListing(new TarCursor.Tar(file, packing), cursor, catalog).run();
      }
    } catch (PackingException e) {
      String place = catalog.place().isEmpty() ? "" : ", at or after its member " + catalog.place();
      throw new RefusedException("Cannot read " + file.source() + place + ": " + e.reason());
    }
    return Optional.of(catalog.members());
  }

  /** The refusal of an argument that leads to no script, but only to this archive or its like. */
  public static RefusedException noScriptIn(String source) {
    return new RefusedException(
        "Cannot read "
            + source
            + ": the archive holds no *.smt2, *.cnf or *.dimacs file; check the path");
  }

  /** The name counts only where the bytes cannot tell: in damage, and in a tar older than POSIX. */
  private static Format format(GivenFile file, Packing packing) throws IOException {
    String head;
    try (InputStream in = packing.unpack(file.open())) {
      head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException e) {
      if (isNamedAsArchive(file)) {
        throw e;
      }
      return Format.OTHER;
    }
    if (ZIP.matcher(head).lookingAt()) {
      return packing == Packing.NONE ? Format.ZIP : Format.OTHER;
    }
    boolean isTar =
        TAR.matcher(head).lookingAt()
            || (isNamedAsArchive(file) && !file.source().endsWith(".zip") && head.contains("\0"));
    return isTar ? Format.TAR : Format.OTHER;
  }

  private static boolean isNamedAsArchive(GivenFile file) {
    return Suffixes.ARCHIVE.matcher(file.source()).find();
  }
}
