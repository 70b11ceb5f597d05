package org.megaspark.flags;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.megaspark.export.RowFormat;
import org.megaspark.storage.RefusedException;
import picocli.CommandLine.Option;

/** How printed rows show a Real; a picocli mixin. */
public final class DecimalsOption {
  private static final int MOST = 1000;

  @Option(
      names = "--decimals",
      paramLabel = "N",
      description =
          "In printed CSV or JSON Lines, round each Real to N digits after the point, from 0 to "
              + MOST
              + ". Rounded rows may repeat, and may no longer satisfy the formula. Default: exact fractions, such as 1/3.")
  @Nullable Integer decimals;

  public boolean isGiven() {
    return decimals != null;
  }

  /** The digits for rows in this format; empty for exact fractions. */
  public OptionalInt in(RowFormat format) {
    if (decimals == null) {
      return OptionalInt.empty();
    } else if (decimals < 0 || decimals > MOST) {
      throw new RefusedException(
          "Invalid --decimals: " + decimals + " (allowed: 0 to " + MOST + ")");
    } else if (!format.takesDecimals()) {
      throw new RefusedException(
          "Cannot use --decimals with --format " + format + ": only CSV and JSON Lines round");
    }
    return OptionalInt.of(decimals);
  }
}
