package org.megaspark.corpus;

/** The versions that a corpus records. */
public final class Versions {
  /** The corpus format that this build writes, and the newest that it reads. */
  public static final int FORMAT = 1;

  private Versions() {}

  /** The product's version, from its jar. */
  public static String megaspark() {
    String version = Versions.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }
}
