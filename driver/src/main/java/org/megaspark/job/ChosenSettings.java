package org.megaspark.job;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.Settings;
import org.megaspark.search.Strategy;
import org.megaspark.storage.RefusedException;

/** The {@link Settings} that the user spelled out. The others are the corpus's, or the defaults. */
public record ChosenSettings(
    @Nullable Strategy strategy,
    @Nullable Long randomSeed,
    @Nullable Integer intBits,
    @Nullable List<String> distinctOn) {
  public static final ChosenSettings NONE = new ChosenSettings(null, null, null, null);

  private static final int LEAST_BITS = 2;
  private static final int MOST_BITS = 126;

  public ChosenSettings {
    if (intBits != null && (intBits < LEAST_BITS || intBits > MOST_BITS)) {
      throw new RefusedException(
          "Invalid --int-bits: %d (allowed: %d to %d)".formatted(intBits, LEAST_BITS, MOST_BITS));
    }
  }

  /** The settings of a new corpus. */
  public Settings settings() {
    Settings usual = Settings.DEFAULT;
    return new Settings(
        requireNonNullElse(strategy, usual.strategy()),
        requireNonNullElse(randomSeed, usual.randomSeed()),
        requireNonNullElse(intBits, usual.intBits()),
        intBits != null,
        requireNonNullElse(distinctOn, usual.distinctOn()));
  }

  /** The settings of a stored corpus. Refuses a choice that clashes with them. */
  Settings agreeingWith(Settings stored, String out) {
    refuseClash(out, "--strategy", strategy, stored.strategy());
    refuseClash(out, "--random-seed", randomSeed, stored.randomSeed());
    refuseClash(out, "--int-bits", intBits, stored.intBits());
    if (distinctOn != null && !Set.copyOf(distinctOn).equals(Set.copyOf(stored.distinctOn()))) {
      String symbols =
          stored.distinctOn().isEmpty() ? "all symbols" : String.join(",", stored.distinctOn());
      throw clash(out, "--distinct-on", String.join(",", distinctOn), symbols);
    }
    return intBits == null ? stored : stored.withIntBitsGiven();
  }

  private static void refuseClash(String out, String flag, @Nullable Object chosen, Object stored) {
    if (chosen != null && !chosen.equals(stored)) {
      throw clash(out, flag, chosen, stored);
    }
  }

  private static RefusedException clash(String out, String flag, Object chosen, Object stored) {
    return new RefusedException(
        "Cannot resume %s with %s %s: it was written with %s; drop the flag, or choose another --out"
            .formatted(out, flag, chosen, stored));
  }
}
