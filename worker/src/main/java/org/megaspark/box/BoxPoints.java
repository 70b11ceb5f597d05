package org.megaspark.box;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megaspark.random.Permutation;
import org.megaspark.random.SplitMix;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.source.RowSource;

/**
 * Maps a row's index to a point of a region's box. Invariants: different indices give points that
 * differ on a key slot; a small box is enumerated; and index 0 gives the seed.
 *
 * <p>The index is permuted, and the first key slots spell it out as the digits of a mixed-radix
 * number, until they can tell {@link RowSource#MOST_ROWS} rows apart. If the last of them is too
 * large for that, only its low bits are a digit. All other bits and slots are hashes of the index.
 */
final class BoxPoints {
  private static final long LARGEST_NUMBER = 1L << 62;
  private static final BigInteger LOW_64 = ONE.shiftLeft(Long.SIZE).subtract(ONE);

  private final long key;
  private final long[] lows;
  private final long[] seeds;

  /** Each slot's size less one, unsigned; unused for a slot of more than 2^64 values. */
  private final long[] spans;

  /** The slots that need exact arithmetic: for their size, or for a wide column that reads them. */
  private final Map<Integer, Slot> exact = new HashMap<>();

  private final int wholeDigits;

  /** How many low bits of the slot after the whole digits are a digit too. */
  private final int partialBits;

  private final Permutation permutation;

  BoxPoints(Region region, long key, BitSet exactRegisters) {
    List<Slot> slots = region.slots();
    this.key = key;
    lows = new long[slots.size()];
    seeds = new long[slots.size()];
    spans = new long[slots.size()];
    for (int i = 0; i < lows.length; i++) {
      Slot slot = slots.get(i);
      lows[i] = slot.range().low().longValue();
      seeds[i] = slot.seed().longValue();
      spans[i] = isLarge(slot) ? -1 : slot.range().high().longValue() - lows[i];
      if (exactRegisters.get(i) || isLarge(slot)) {
        exact.put(i, slot);
      }
    }
    long size = 1;
    long seedNumber = 0;
    int whole = 0;
    int bits = 0;
    while (whole < region.keySlots() && size < RowSource.MOST_ROWS) {
      long offset = seeds[whole] - lows[whole];
      if (Long.compareUnsigned(spans[whole], LARGEST_NUMBER / size) < 0) {
        seedNumber += size * offset;
        size *= spans[whole++] + 1;
      } else {
        bits = Long.numberOfLeadingZeros(size) - Long.numberOfLeadingZeros(RowSource.MOST_ROWS);
        seedNumber += size * (offset & ((1L << bits) - 1));
        size <<= bits;
      }
    }
    wholeDigits = whole;
    partialBits = bits;
    permutation = new Permutation(SplitMix.at(key, -1), size, seedNumber);
  }

  /** Fills the slots' registers with the points from {@code firstIndex} on. */
  void draw(long firstIndex, Registers registers) {
    int from = registers.from;
    int to = registers.to;
    if (lows.length > 0) {
      permutation.fill(firstIndex, registers.digits, from, to, registers.places(to - from));
    }
    if (lows.length > wholeDigits) {
      hashIndices(firstIndex - from, registers.hashes, from, to);
    }
    for (int slot = 0; slot < lows.length; slot++) {
      long[] out = registers.low(slot);
      if (slot < wholeDigits) {
        takeDigit(registers.digits, spans[slot] + 1, lows[slot], out, from, to);
      } else if (slot == wholeDigits && partialBits > 0) {
        hash(registers.hashes, slotKey(slot), out, from, to);
        scaleAbove(registers.digits, spans[slot], lows[slot], out, from, to);
      } else if (spans[slot] == -1) {
        hash(registers.hashes, slotKey(slot), out, from, to);
      } else {
        hash(registers.hashes, slotKey(slot), out, from, to);
        scale(spans[slot] + 1, lows[slot], out, from, to);
      }
      if (firstIndex == 0) {
        out[from] = seeds[slot];
      }
    }
    exact.forEach((number, slot) -> drawExactly(number, slot, firstIndex, registers));
  }

  private long slotKey(int slot) {
    return SplitMix.at(key, -2L - slot);
  }

  private void hashIndices(long indexAtZero, long[] hashes, int from, int to) {
    for (int i = from; i < to; i++) {
      hashes[i] = SplitMix.at(key, indexAtZero + i);
    }
  }

  private static void takeDigit(long[] digits, long radix, long low, long[] out, int from, int to) {
    if (Long.bitCount(radix) == 1) {
      int shift = Long.numberOfTrailingZeros(radix);
      for (int i = from; i < to; i++) {
        out[i] = low + (digits[i] & (radix - 1));
        digits[i] >>>= shift;
      }
    } else {
      // Multiplying by the reciprocal gives the quotient or one less, far quicker than dividing.
      long reciprocal = Long.MAX_VALUE / radix * 2;
      for (int i = from; i < to; i++) {
        long quotient = Math.multiplyHigh(digits[i], reciprocal);
        long excess = digits[i] - quotient * radix - radix;
        out[i] = low + excess + ((excess >> 63) & radix);
        digits[i] = quotient + 1 + (excess >> 63);
      }
    }
  }

  private static void hash(long[] hashes, long slotKey, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = SplitMix.join(hashes[i], slotKey);
    }
  }

  /**
   * {@link SplitMix#below} in place. It has no vector form, so it is kept out of the hash's loop.
   */
  private static void scale(long size, long low, long[] out, int from, int to) {
    long unsigned = size >> 63;
    for (int i = from; i < to; i++) {
      long random = out[i];
      out[i] =
          low + Math.multiplyHigh(random, size) + ((random >> 63) & size) + (unsigned & random);
    }
  }

  /** Chooses among the offsets up to {@code span} whose low bits are the digit. */
  private void scaleAbove(long[] digits, long span, long low, long[] out, int from, int to) {
    int bits = partialBits;
    for (int i = from; i < to; i++) {
      long choices = ((span - digits[i]) >>> bits) + 1;
      out[i] = low + digits[i] + (SplitMix.below(out[i], choices) << bits);
    }
  }

  private void drawExactly(int number, Slot slot, long firstIndex, Registers registers) {
    long[] low = registers.low(number);
    BigInteger[] out = registers.exact(number);
    BigInteger least = slot.range().low();
    BigInteger span = slot.range().high().subtract(least);
    BigInteger size = span.add(ONE);
    int bits = number == wholeDigits ? partialBits : 0;
    for (int i = registers.from; i < registers.to; i++) {
      if (span.bitLength() <= Long.SIZE) {
        out[i] = least.add(unsigned(low[i] - lows[number]));
      } else {
        BigInteger digit = BigInteger.valueOf(bits > 0 ? registers.digits[i] : 0);
        BigInteger choices = bits > 0 ? span.subtract(digit).shiftRight(bits).add(ONE) : size;
        BigInteger choice = below(SplitMix.join(registers.hashes[i], slotKey(number)), choices);
        out[i] = least.add(digit).add(choice.shiftLeft(bits));
        low[i] = out[i].longValue();
      }
    }
    if (firstIndex == 0) {
      out[registers.from] = slot.seed();
      low[registers.from] = seeds[number];
    }
  }

  private static BigInteger below(long random, BigInteger bound) {
    long[] words = new long[bound.bitLength() / Long.SIZE + 2];
    Arrays.setAll(words, word -> SplitMix.at(random, word));
    ByteBuffer bytes = ByteBuffer.allocate(words.length * Long.BYTES);
    bytes.asLongBuffer().put(words);
    return new BigInteger(1, bytes.array()).multiply(bound).shiftRight(words.length * Long.SIZE);
  }

  private static BigInteger unsigned(long value) {
    return value >= 0 ? BigInteger.valueOf(value) : BigInteger.valueOf(value).and(LOW_64);
  }

  private static boolean isLarge(Slot slot) {
    return slot.range().high().subtract(slot.range().low()).bitLength() > Long.SIZE;
  }
}
