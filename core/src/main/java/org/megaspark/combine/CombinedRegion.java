package org.megaspark.combine;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Output;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;

/**
 * A {@link Combination} as a region: a two-valued slot for each change, and each symbol its value
 * at the seed plus the amounts of the changes that are made. So it is stored, drawn, blocked and
 * printed as any other.
 */
final class CombinedRegion {
  private CombinedRegion() {}

  /** {@code point} is the region of the seed alone. */
  static Region of(Region point, List<Change> changes, Scalars scalars) {
    SortedMap<Integer, List<Step.Addend>> addends = new TreeMap<>();
    int[] telling = new int[changes.size()];
    for (int slot = 0; slot < telling.length; slot++) {
      Change change = changes.get(slot);
      for (int i = 0; i < change.size(); i++) {
        if (!addends.containsKey(change.symbol(i)) && scalars.isCompared(change.symbol(i))) {
          telling[slot] = change.symbol(i);
        }
        addends
            .computeIfAbsent(change.symbol(i), symbol -> new ArrayList<>())
            .add(new Step.Addend(BigInteger.valueOf(change.amount(i)), slot));
      }
    }
    List<Output> outputs =
        new ArrayList<>(IntStream.range(0, point.symbols()).mapToObj(point::output).toList());
    Map<Integer, Step.Sum> sums = new HashMap<>();
    Map<Step, Integer> steps = new LinkedHashMap<>();
    addends.forEach(
        (symbol, own) -> {
          Step.Sum sum = new Step.Sum(((Operand.Constant) point.output(symbol)).value(), own);
          sums.put(symbol, sum);
          steps.putIfAbsent(sum, telling.length + steps.size());
          outputs.set(symbol, new Operand.Register(requireNonNull(steps.get(sum))));
        });
    List<Step> readings = new ArrayList<>();
    Slot[] slots = new Slot[telling.length];
    for (int slot = slots.length - 1; slot >= 0; slot--) {
      read(telling[slot], requireNonNull(sums.get(telling[slot])), slots, readings);
      slots[slot] = new Slot(Interval.BIT, ZERO, readings.size() - 1);
    }
    return new Region(
        List.of(slots),
        slots.length,
        new Program(List.copyOf(steps.keySet())),
        outputs,
        new Program(readings));
  }

  /** What each slot moves, if all have two values. Of a box those are guesses, as any change is. */
  static List<Change> changes(Region region) {
    int slots = region.slots().size();
    if (slots == 0
        || !region.slots().stream().allMatch(slot -> slot.range().equals(Interval.BIT))) {
      return List.of();
    }
    List<SortedMap<Integer, Long>> amounts =
        Stream.<SortedMap<Integer, Long>>generate(TreeMap::new).limit(slots).toList();
    for (int symbol = 0; symbol < region.symbols(); symbol++) {
      if (region.output(symbol) instanceof Operand.Register register
          && register.number() >= slots
          && region.definitions().steps().get(register.number() - slots) instanceof Step.Sum sum) {
        for (Step.Addend addend : sum.addends()) {
          if (addend.register() < slots && addend.coefficient().bitLength() < Long.SIZE - 1) {
            amounts.get(addend.register()).put(symbol, addend.coefficient().longValue());
          }
        }
      }
    }
    return amounts.stream().filter(own -> !own.isEmpty()).map(Change::of).toList();
  }

  /**
   * Solves a symbol's sum for its first slot. The others are later ones, which are read already.
   */
  private static void read(int symbol, Step.Sum sum, Slot[] slots, List<Step> readings) {
    BigInteger amount = sum.addends().get(0).coefficient();
    BigInteger sign = BigInteger.valueOf(amount.signum());
    List<Step.Addend> rest = new ArrayList<>(List.of(new Step.Addend(sign, readings.size())));
    for (Step.Addend later : sum.addends().subList(1, sum.addends().size())) {
      rest.add(
          new Step.Addend(
              later.coefficient().multiply(sign).negate(), slots[later.register()].reading()));
    }
    readings.add(new Step.Read(symbol));
    readings.add(new Step.Sum(sum.constant().multiply(sign).negate(), rest));
    if (!amount.abs().equals(ONE)) {
      readings.add(new Step.Quotient(readings.size() - 1, amount.abs()));
    }
  }
}
