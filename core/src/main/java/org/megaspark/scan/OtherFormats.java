package org.megaspark.scan;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells what a file that is not an SMT-LIB 2 script seems to be, from its first bytes. */
public final class OtherFormats {
  private static final int BYTES_EXAMINED = 1 << 16;
  private static final String AS_INPUT =
      "; give it as an input of its own, with no script's suffix, or unpack it first";

  private record Format(Pattern mark, String advice) {
    Format(String mark, String advice) {
      this(Pattern.compile(mark), advice);
    }
  }

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "\\Aversion https://git-lfs",
              "a Git LFS pointer, not the formula itself; run 'git lfs pull'"),
          new Format(
              "\\A\\(\\s*benchmark\\s", "SMT-LIB 1; convert it to SMT-LIB 2, which is read here"),
          new Format("\\A\\x1f\\x8b", "packed with gzip once more; unpack it first"),
          new Format("\\APK\\x03\\x04", "a zip archive" + AS_INPUT),
          new Format("\\A\\(\\xb5/\\xfd", "packed with zstd; unpack it first"),
          new Format("\\A\\xfd7zXZ", "packed with xz; unpack it first"),
          new Format("\\ABZh\\d", "packed with bzip2; unpack it first"),
          new Format("\\A(?s:.{257})ustar", "a tar archive" + AS_INPUT),
          new Format("\\A\\{\\\\rtf", "rich text (RTF); save it as plain text"),
          new Format(
              "\\A(?i)<(!doctype|html|\\?xml)", "a web page or XML; download the raw file instead"),
          new Format(
              "\\A(sat|unsat|unknown)\\s", "a solver's answer; pass the script that it was given"),
          new Format("\\A(?!\\()[^\\x00]*\\x00", "binary data, not SMT-LIB text"));

  private OtherFormats() {}

  /** Looks at the text from its first token on. */
  public static Optional<String> guess(Source source, int firstToken) {
    StringBuilder head = new StringBuilder();
    for (int i = firstToken; i < source.length() && head.length() < BYTES_EXAMINED; i++) {
      head.append((char) source.at(i));
    }
    return FORMATS.stream()
        .filter(format -> format.mark().matcher(head).lookingAt())
        .findFirst()
        .map(format -> "the file seems to be " + format.advice());
  }
}
