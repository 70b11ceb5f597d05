package org.megaspark.history;

import java.lang.module.ModuleDescriptor.Version;
import org.jspecify.annotations.Nullable;
import org.megaspark.format.Document;

/** The versions that a corpus records. */
public final class Versions {
  /** The corpus format that this build writes, and the newest that it reads. */
  public static final int FORMAT = Document.VERSION;

  private static final String UNPACKAGED = "unpackaged";

  private Versions() {}

  /** The product's version, from its jar. */
  public static String megaspark() {
    String version = Versions.class.getPackage().getImplementationVersion();
    return version == null ? UNPACKAGED : version;
  }

  /** Whether a recorded version came before this one. Only 0.1.0 recorded none. */
  public static boolean isOlder(@Nullable String recorded) {
    return recorded == null || precedes(recorded, megaspark());
  }

  /**
   * A name that is no version number has no place in the order, so only an equal one is trusted.
   */
  static boolean precedes(String recorded, String current) {
    try {
      return Version.parse(recorded).compareTo(Version.parse(current)) < 0;
    } catch (IllegalArgumentException noNumber) {
      return !recorded.equals(current);
    }
  }
}
