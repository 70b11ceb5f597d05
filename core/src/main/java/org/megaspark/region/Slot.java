package org.megaspark.region;

import java.math.BigInteger;

/**
 * A free integer of a region.
 *
 * @param range its values: at least two
 * @param seed its value at the region's seed
 * @param reading the register of {@link Region#readings} that recovers it from a row
 */
public record Slot(Interval range, BigInteger seed, int reading) {}
