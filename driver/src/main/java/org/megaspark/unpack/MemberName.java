package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;

/**
 * A member's path, which is a stranger's text. Invariant: none of its {@link #parts} is empty,
 * {@code .} or {@code ..}, or holds a slash or a backslash.
 *
 * @param text as the archive has it, less any leading {@code ./}
 */
public record MemberName(String text) {
  private static final int SHORTENED_CHARACTERS = 100;

  static MemberName of(String stored) {
    int start = 0;
    while (stored.startsWith("./", start)) {
      start += 2;
    }
    return new MemberName(stored.substring(start));
  }

  /** Its folders and its file name. Some Windows programs write backslashes between them. */
  public List<String> parts() {
    return Arrays.stream(text.split("[/\\\\]", -1))
        .filter(part -> !part.isEmpty() && !part.equals(".") && !part.equals(".."))
        .toList();
  }

  /** Whether a search of a folder would take it. */
  boolean isScript() {
    return Suffixes.SCRIPT.matcher(text).find()
        && parts().stream().noneMatch(part -> part.startsWith("."));
  }

  int bytes() {
    return text.getBytes(UTF_8).length;
  }

  /** The end of its file name, to stand for a path that is too long. */
  MemberName shortened() {
    List<String> parts = parts();
    String file = parts.get(parts.size() - 1);
    int kept = Math.min(SHORTENED_CHARACTERS, file.codePointCount(0, file.length()));
    return new MemberName("..." + file.substring(file.offsetByCodePoints(file.length(), -kept)));
  }
}
