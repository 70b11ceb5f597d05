package org.megaspark.widen;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.megaspark.model.Model;
import org.megaspark.region.Region;
import org.megaspark.value.Numbers;

/** Points of a region, for estimates and spot checks. */
public final class Corners {
  private Corners() {}

  /** The row at a uniform point. */
  public static Model any(Region region, SplittableRandom random) {
    return region.row(
        region.slots().stream()
            .map(slot -> Numbers.between(slot.range().low(), slot.range().high(), random))
            .toArray(BigInteger[]::new));
  }

  /** The row at a random corner, where a wrong bound would show first. */
  public static Model corner(Region region, SplittableRandom random) {
    return region.row(
        region.slots().stream()
            .map(slot -> random.nextBoolean() ? slot.range().low() : slot.range().high())
            .toArray(BigInteger[]::new));
  }
}
