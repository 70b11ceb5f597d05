package org.megaspark.job;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.Settings;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;
import org.megaspark.storage.RefusedException;

/** The {@link Settings} that the user spelled out. The others are the corpus's, or the defaults. */
public record ChosenSettings(
    @Nullable Strategy strategy,
    @Nullable Long randomSeed,
    @Nullable Integer intBits,
    @Nullable List<String> distinctOn,
    Steering steering) {
  public static final ChosenSettings NONE = new ChosenSettings(null, null, null, null);

  private static final int LEAST_BITS = 2;
  private static final int MOST_BITS = 126;

  public ChosenSettings {
    if (intBits != null && (intBits < LEAST_BITS || intBits > MOST_BITS)) {
      throw new RefusedException(
          "Invalid --int-bits: %d (allowed: %d to %d)".formatted(intBits, LEAST_BITS, MOST_BITS));
    }
  }

  /** With neither {@code --balance} nor {@code --share}. */
  public ChosenSettings(
      @Nullable Strategy strategy,
      @Nullable Long randomSeed,
      @Nullable Integer intBits,
      @Nullable List<String> distinctOn) {
    this(strategy, randomSeed, intBits, distinctOn, Steering.NONE);
  }

  public ChosenSettings withStrategy(Strategy other) {
    return new ChosenSettings(other, randomSeed, intBits, distinctOn, steering);
  }

  public ChosenSettings withRandomSeed(long other) {
    return new ChosenSettings(strategy, other, intBits, distinctOn, steering);
  }

  public ChosenSettings withIntBits(@Nullable Integer other) {
    return new ChosenSettings(strategy, randomSeed, other, distinctOn, steering);
  }

  public ChosenSettings withDistinctOn(@Nullable List<String> other) {
    return new ChosenSettings(strategy, randomSeed, intBits, other, steering);
  }

  public ChosenSettings withSteering(Steering other) {
    return new ChosenSettings(strategy, randomSeed, intBits, distinctOn, other);
  }

  /** The settings of a new corpus. */
  public Settings settings() {
    Settings usual = Settings.DEFAULT;
    return new Settings(
        requireNonNullElse(strategy, usual.strategy()),
        requireNonNullElse(randomSeed, usual.randomSeed()),
        requireNonNullElse(intBits, usual.intBits()),
        intBits != null,
        requireNonNullElse(distinctOn, usual.distinctOn()),
        steering);
  }

  /** The settings of a stored corpus. Refuses a choice that clashes with them. */
  Settings agreeingWith(Settings stored, String out) {
    refuseClash(out, "--strategy", strategy, stored.strategy());
    refuseClash(out, "--random-seed", randomSeed, stored.randomSeed());
    refuseClash(out, "--int-bits", intBits, stored.intBits());
    if (distinctOn != null) {
      refuseOtherSymbols(out, "--distinct-on", distinctOn, stored.distinctOn(), "all symbols");
    }
    if (!steering.balance().isEmpty()) {
      refuseOtherSymbols(out, "--balance", steering.balance(), stored.steering().balance(), "none");
    }
    if (!steering.shares().isEmpty() && !steering.shares().equals(stored.steering().shares())) {
      throw clash(out, "--share", text(steering.shares()), text(stored.steering().shares()));
    }
    return intBits == null ? stored : stored.withIntBitsGiven();
  }

  private static String text(List<TermShare> shares) {
    return shares.isEmpty()
        ? "none"
        : shares.stream().map(share -> "'" + share + "'").collect(Collectors.joining(" and "));
  }

  private static void refuseOtherSymbols(
      String out, String flag, List<String> chosen, List<String> stored, String none) {
    if (!Set.copyOf(chosen).equals(Set.copyOf(stored))) {
      throw clash(
          out, flag, String.join(",", chosen), stored.isEmpty() ? none : String.join(",", stored));
    }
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
