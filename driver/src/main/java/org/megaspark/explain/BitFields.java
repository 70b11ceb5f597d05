package org.megaspark.explain;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.megaspark.explain.SlotSum.Multiple;
import org.megaspark.region.Interval;
import org.megaspark.term.Term;
import org.megaspark.value.Numbers;

/**
 * Cuts a bit-vector that is a sum of slots into fields. Invariant: at no point of the box does a
 * field carry into the next, so each one is just its own sum.
 */
final class BitFields {
  /** Some bits, from bit {@code low} up. A fixed field's sum has no slot. */
  record Field(int low, int width, SlotSum sum, Interval values) {
    boolean isFull() {
      return values.equals(Interval.unsigned(width));
    }

    /** Whether it takes each value of one slot, moved or mirrored. */
    boolean followsOneSlot() {
      return sum.multiples().size() == 1 && sum.multiples().get(0).factor().abs().equals(ONE);
    }
  }

  private final Map<Term, Interval> slots;
  private final BigInteger least;

  private BitFields(SlotSum sum, Map<Term, Interval> slots) {
    this.slots = slots;
    least = sum.constant().add(range(sum.multiples()).low());
  }

  /** The highest first; none if the sum has a part that is no slot, or may pass the width. */
  static List<Field> of(SlotSum sum, int width, Map<Term, Interval> slots) {
    if (!sum.multiples().stream().allMatch(multiple -> slots.containsKey(multiple.term()))) {
      return List.of();
    }
    BitFields fields = new BitFields(sum, slots);
    BigInteger most = fields.least.add(fields.range(sum.multiples()).size()).subtract(ONE);
    return fields.least.signum() < 0 || most.bitLength() > width
        ? List.of()
        : fields.cut(sum.multiples(), width);
  }

  private List<Field> cut(List<Multiple> multiples, int width) {
    List<Multiple> sorted =
        multiples.stream().sorted(Comparator.comparing(BitFields::lowestBit)).toList();
    List<Field> fields = new ArrayList<>();
    int done = 0;
    for (int first = 0, next; first < sorted.size(); first = next) {
      int low = lowestBit(sorted.get(first));
      next = first + 1;
      while (next < sorted.size()
          && lowestBit(sorted.get(next)) < end(sorted.subList(first, next))) {
        next++;
      }
      List<Multiple> own = sorted.subList(first, next);
      Field tight = field(low, end(own), own);
      // A range reads better with the fixed bits above it.
      int top = next < sorted.size() ? lowestBit(sorted.get(next)) : width;
      Field field = tight.isFull() ? tight : field(low, top, own);
      fields.add(field(done, low, List.of()));
      fields.add(field);
      done = low + field.width();
    }
    fields.add(field(done, width, List.of()));
    fields.removeIf(field -> field.width() == 0);
    Collections.reverse(fields);
    return fields;
  }

  /** The lowest bit above all that these multiples can change. */
  private int end(List<Multiple> multiples) {
    BigInteger most = least.add(range(multiples).size()).subtract(ONE);
    return Math.max(least.xor(most).bitLength(), lowestBit(multiples.get(0)));
  }

  private Field field(int low, int end, List<Multiple> multiples) {
    List<Multiple> shifted =
        multiples.stream()
            .map(each -> new Multiple(each.factor().shiftRight(low), each.term()))
            .toList();
    Interval range = range(shifted);
    BigInteger constant = Numbers.unsigned(least.shiftRight(low), end - low).subtract(range.low());
    return new Field(
        low, end - low, new SlotSum(shifted, constant), range.plus(Interval.point(constant)));
  }

  private Interval range(List<Multiple> multiples) {
    return multiples.stream()
        .map(each -> requireNonNull(slots.get(each.term())).times(each.factor()))
        .reduce(Interval.point(ZERO), Interval::plus);
  }

  private static int lowestBit(Multiple multiple) {
    return multiple.factor().getLowestSetBit();
  }
}
