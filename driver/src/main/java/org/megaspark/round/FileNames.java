package org.megaspark.round;

import java.util.Locale;
import java.util.regex.Pattern;

/** The names that rounds give to files in a samples folder. Any other name there is a user's. */
public final class FileNames {
  private static final String WHOLE = "part-[0-9]{6,}-[0-9a-f]{8}-[0-9]{6,}\\.parquet";
  private static final String STAGED = "\\." + WHOLE + "\\.redrawn";
  private static final String DRAFT = "\\." + WHOLE + "\\.draft";
  private static final String UUID = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";

  /** A task writes each kind of file under a name of its own, until the file is whole. */
  private static final Pattern OURS =
      Pattern.compile(
          "%1$s|\\.(%1$s)\\.%2$s\\.tmp".formatted(String.join("|", WHOLE, STAGED, DRAFT), UUID));

  private FileNames() {}

  /** Whether a round could have made this name. */
  public static boolean isOurs(String name) {
    return OURS.matcher(name).matches();
  }

  /** Where a file that is drawn again waits, hidden, until it replaces the damaged one. */
  public static String staged(String name) {
    return "." + name + ".redrawn";
  }

  /** Where a file waits, hidden, until the round knows which of its rows are repeats. */
  static String draft(String name) {
    return "." + name + ".draft";
  }

  /** The name of a round's file; {@code prefix} is that of its plan. */
  static String of(String prefix, int file) {
    return String.format(Locale.ROOT, "%s%06d.parquet", prefix, file);
  }
}
