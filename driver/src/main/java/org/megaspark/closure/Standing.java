package org.megaspark.closure;

import java.util.Locale;

/** What became of a cell or a bit. */
public enum Standing {
  /** No row shows it, and a solution that Z3 found does. */
  REACHABLE,
  /** No row shows it, and nothing more is known. It counts as missed. */
  UNDECIDED,
  HIT,
  IMPOSSIBLE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
