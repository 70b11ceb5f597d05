package org.megaspark.mix;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.circuit.Points;
import org.megaspark.model.Model;
import org.megaspark.random.Dice;
import org.megaspark.random.Permutation;
import org.megaspark.random.SplitMix;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Rung;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * Draws the blocks of a {@link Mix}, on one thread and with no allocation for a block. Invariant: a
 * block is a pure function of the recipe, the key and its number. Chains go on from block to block,
 * and start again with each <i>stretch</i>; so a jump into a stretch draws its earlier blocks
 * first. An aim gives so few rows that its start would cost more than they do, so the aims of
 * narrow rows start only every few stretches.
 */
public final class Blocks {
  private static final int STRETCH_BLOCKS = 64;

  private static final int MOST_AIM_STRETCHES = 8;

  /** The stretches between two starts of the aims have no more variables in all than this. */
  private static final int AIM_VARIABLES = 256;

  /** A loop over fewer rows takes about as long, so an aim draws up to so many ahead. */
  private static final int MOST_AHEAD = 128;

  /** But only one part in so many of what it gives before it starts again. */
  private static final int AHEAD_SHARE = 8;

  /** An aim's rows for each block are a fixed-point number with so many bits of fraction. */
  private static final int FRACTION_BITS = 16;

  private final Mix mix;
  private final long key;
  private final int rows;
  private final int aimBlocks;
  private final Feed even;
  private final Feed[][] aims;
  private final long[][] registers;
  private final int[] evenSlots;
  private final int[] aimedSlots;
  private final int[] shuffled;
  private final Dice dice = new Dice();
  private long present = -1;

  public Blocks(Mix mix, long key) {
    this.mix = mix;
    this.key = key;
    rows = mix.blockRows();
    int stretches = AIM_VARIABLES / Math.max(1, mix.even().variables().length);
    aimBlocks =
        STRETCH_BLOCKS
            * Integer.highestOneBit(Math.max(1, Math.min(MOST_AIM_STRETCHES, stretches)));
    registers = mix.fields().circuit().over(new long[mix.even().variables().length][rows], rows);
    evenSlots = IntStream.range(0, mix.evenRows()).toArray();
    aimedSlots = new int[rows - evenSlots.length];
    shuffled = new int[aimedSlots.length];
    dice.restart(key);
    even = new Feed(mix.even(), (long) evenSlots.length << FRACTION_BITS, 0, 0);
    aims =
        mix.aims().stream()
            .map(own -> own.stream().map(this::feed).toArray(Feed[]::new))
            .toArray(Feed[][]::new);
  }

  /** The aims are out of phase, so that their rows do not all fall in the same blocks. */
  private Feed feed(Aim aim) {
    return new Feed(
        aim.rung(),
        (long) Math.scalb(aim.share() * rows, FRACTION_BITS),
        dice.below(1 << FRACTION_BITS),
        (int) Math.min(MOST_AHEAD, aim.share() * rows * aimBlocks / AHEAD_SHARE));
  }

  public int rows() {
    return rows;
  }

  /** Makes this block the present one. */
  public void draw(long number) {
    long start = number - number % STRETCH_BLOCKS;
    if (present < start || present > number) {
      bringAimsTo(start);
      dice.restart(SplitMix.at(~key, start));
      even.cursor.restart(dice.next());
      present = start - 1;
    }
    while (present < number) {
      fill(++present);
    }
  }

  /** Leaves the aims as they are before a stretch's first block. */
  private void bringAimsTo(long start) {
    long first = start - start % aimBlocks;
    long next = present + 1;
    if (next <= first || next > start) {
      dice.restart(SplitMix.at(~key, ~first));
      Arrays.stream(aims).flatMap(Arrays::stream).forEach(aim -> aim.cursor.restart(dice.next()));
      next = first;
    }
    for (; next < start; next++) {
      aim(next);
    }
  }

  /** An output of the {@link Fields} in each row of the present block. */
  public long[] output(int number) {
    return registers[mix.fields().circuit().outputs()[number]];
  }

  /** The drawn variables of the present block. The next block overwrites them. */
  public Points points() {
    return new Points(
        mix.even().variables(), Arrays.copyOf(registers, mix.even().variables().length), rows);
  }

  /** Lists the cells of a table that make entries in a row, by ascending key. Returns how many. */
  public int entries(Fields.Mapping table, int row, int[][] sorted) {
    int count = 0;
    for (int i = 0; i < table.cells().size(); i++) {
      int[] cell = table.cells().get(i);
      if (output(cell[cell.length - 1])[row] != 0) {
        int place = count++;
        for (; place > 0 && precedes(table, cell, sorted[place - 1], row); place--) {
          sorted[place] = sorted[place - 1];
        }
        sorted[place] = cell;
      }
    }
    return count;
  }

  /** A row of the present block, with the symbols that no rung takes as in {@code rest}. */
  public Model model(int row, Model rest) {
    List<Value> values = rest.values();
    for (Fields.Scalar scalar : mix.fields().scalars()) {
      values.set(scalar.symbol(), Value.of(number(scalar, row)));
    }
    for (Fields.Mapping table : mix.fields().tables()) {
      int[][] sorted = new int[table.cells().size()][];
      Map<List<BigInteger>, Value> entries = new HashMap<>();
      for (int[] cell : Arrays.copyOf(sorted, entries(table, row, sorted))) {
        List<BigInteger> fields =
            IntStream.range(0, cell.length)
                .mapToObj(field -> number(table, cell, field, row))
                .toList();
        entries.put(fields.subList(0, cell.length - 1), Value.of(fields.get(cell.length - 1)));
      }
      values.set(table.symbol(), Table.of(Value.of(0), entries));
    }
    return Model.of(values);
  }

  /** The value of a scalar in a row of the present block. */
  public BigInteger number(Fields.Scalar scalar, int row) {
    if (scalar.words().isEmpty()) {
      return scalar.offset().add(BigInteger.valueOf(output(scalar.output())[row]));
    }
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * scalar.words().size());
    for (int word = scalar.words().size() - 1; word >= 0; word--) {
      bytes.putLong(output(scalar.words().get(word))[row]);
    }
    return new BigInteger(1, bytes.array());
  }

  private BigInteger number(Fields.Mapping table, int[] cell, int field, int row) {
    long bits = output(cell[field])[row];
    return table.unsigned().contains(field) ? Numbers.unsigned(bits) : BigInteger.valueOf(bits);
  }

  private boolean precedes(Fields.Mapping table, int[] cell, int[] other, int row) {
    int field = 0;
    while (field < cell.length - 1 && output(cell[field])[row] == output(other[field])[row]) {
      field++;
    }
    long flip = table.unsigned().contains(field) ? Long.MIN_VALUE : 0;
    return (output(cell[field])[row] ^ flip) < (output(other[field])[row] ^ flip);
  }

  /** The aimed row of each period is anywhere in it, so every tenth row is a fair sample too. */
  private void deal() {
    int dealt = 0;
    for (int period = 0; period < aimedSlots.length; period++) {
      aimedSlots[period] = period * Mix.PERIOD + (int) dice.below(Mix.PERIOD);
      for (int row = period * Mix.PERIOD; row < (period + 1) * Mix.PERIOD - 1; row++) {
        evenSlots[dealt++] = row < aimedSlots[period] ? row : row + 1;
      }
    }
  }

  private void fill(long block) {
    deal();
    even.give(block, evenSlots, 0);
    if (aimedSlots.length > 0) {
      even.cursor.draw(aimedSlots.length, null);
      even.scatter(aimedSlots, 0, aimedSlots.length);
    }
    aim(block);
    mix.fields().circuit().run(registers, rows);
  }

  private void aim(long block) {
    for (Feed[] own : aims) {
      // Each component has an order of its own, so the aims of different ones meet by chance.
      for (int i = 0; i < shuffled.length; i++) {
        int other = (int) dice.below(i + 1);
        shuffled[i] = shuffled[other];
        shuffled[other] = aimedSlots[i];
      }
      int used = 0;
      for (Feed aim : own) {
        used += aim.give(block, shuffled, used);
      }
    }
  }

  /** A rung that gives rows at a steady rate; if it is counted, none twice before it gave all. */
  private final class Feed {
    private final Cursor cursor;
    private final long rate;
    private final long phase;
    private final long count;
    private final @Nullable Permutation order;
    private final long[] ranks;
    private final int[] pending;
    private final long[][] targets;

    Feed(Rung rung, long rate, long phase, int ahead) {
      this.rate = rate;
      this.phase = phase;
      ranks = new long[(int) (rate >> FRACTION_BITS) + 1];
      pending = new int[ranks.length];
      cursor = rung.open(Math.max(ahead, ranks.length));
      count = rung.ranks();
      order = count == 0 ? null : new Permutation(dice.next(), count, dice.below(count));
      targets =
          Arrays.stream(rung.variables())
              .mapToObj(
                  variable -> registers[Arrays.binarySearch(mix.even().variables(), variable)])
              .toArray(long[][]::new);
    }

    /** Puts a block's rows in the slots from {@code from} on. Returns how many there were. */
    int give(long block, int[] slots, int from) {
      long first = before(block);
      int due = (int) Math.min(before(block + 1) - first, slots.length - from);
      for (int done = 0; order != null && done < due; ) {
        long index = (first + done) % count;
        int length = (int) Math.min(due - done, count - index);
        order.fill(index, ranks, done, done + length, pending);
        done += length;
      }
      if (due > 0) {
        cursor.draw(due, order == null ? null : ranks);
        scatter(slots, from, due);
      }
      return due;
    }

    private long before(long block) {
      return block * (rate >> FRACTION_BITS)
          + ((block * (rate & ((1 << FRACTION_BITS) - 1)) + phase) >> FRACTION_BITS);
    }

    void scatter(int[] slots, int from, int length) {
      for (int column = 0; column < targets.length; column++) {
        long[] drawn = cursor.columns()[column];
        long[] target = targets[column];
        for (int i = 0; i < length; i++) {
          target[slots[from + i]] = drawn[i];
        }
      }
    }
  }
}
