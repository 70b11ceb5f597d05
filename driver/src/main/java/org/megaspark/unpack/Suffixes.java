package org.megaspark.unpack;

import java.util.regex.Pattern;

/**
 * The ends of file names that mark scripts and archives. They never decide how a file is packed.
 */
public final class Suffixes {
  private static final String PACKED = "(\\.(gz|xz|bz2|zst))?\\z";

  public static final Pattern SCRIPT = Pattern.compile("(?i)\\.(smt2|cnf|dimacs)" + PACKED);
  public static final Pattern DIMACS = Pattern.compile("(?i)\\.(cnf|dimacs)" + PACKED);
  public static final Pattern ARCHIVE =
      Pattern.compile("(?i)\\.(zip|tar|tgz|txz|tbz2?|tzst)" + PACKED);

  private Suffixes() {}
}
