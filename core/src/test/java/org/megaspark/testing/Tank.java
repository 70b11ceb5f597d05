package org.megaspark.testing;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.megaspark.model.Model;
import org.megaspark.term.Formula;
import org.megaspark.value.Value;

/**
 * A tight formula with known solutions. In each step a tank may get 1,000 litres and may lose 500;
 * it starts and ends with 1,000, and never has over 2,000. No box has room, since each flow is a
 * choice.
 */
public record Tank(int steps) {
  private static final int IN = 1000;
  private static final int OUT = 500;
  private static final int START = 1000;
  private static final int MOST = 2000;

  public String script() {
    StringBuilder script = new StringBuilder();
    for (int step = 0; step < steps; step++) {
      script.append(
          """
          (declare-const in# Int)(declare-const out# Int)(declare-const level# Int)
          (assert (or (= in# 0) (= in# %d)))(assert (or (= out# 0) (= out# %d)))
          (assert (and (= level# (- (+ %s in#) out#)) (<= 0 level# %d)))
          """
              .formatted(IN, OUT, step == 0 ? START : "level" + (step - 1), MOST)
              .replace("#", String.valueOf(step)));
    }
    return script + "(assert (= level%d %d))".formatted(steps - 1, START);
  }

  public Formula formula() {
    return RandomFormulas.read(script());
  }

  /** Judges a row with none of the product's code. */
  public boolean holds(Model row) {
    long level = START;
    for (int step = 0; step < steps; step++) {
      long in = row.scalar(3 * step).longValueExact();
      long out = row.scalar(3 * step + 1).longValueExact();
      level += in - out;
      if ((in != 0 && in != IN)
          || (out != 0 && out != OUT)
          || level < 0
          || level > MOST
          || row.scalar(3 * step + 2).longValueExact() != level) {
        return false;
      }
    }
    return level == START;
  }

  /** The solution in which nothing flows. */
  public Model idle() {
    return Model.of(
        IntStream.range(0, 3 * steps).mapToObj(i -> Value.of(i % 3 == 2 ? START : 0)).toList());
  }

  public long solutions() {
    Map<Integer, Long> ways = Map.of(START, 1L);
    for (int step = 0; step < steps; step++) {
      Map<Integer, Long> next = new HashMap<>();
      ways.forEach(
          (level, count) ->
              IntStream.of(0, IN, -OUT, IN - OUT)
                  .filter(flow -> level + flow >= 0 && level + flow <= MOST)
                  .forEach(flow -> next.merge(level + flow, count, Long::sum)));
      ways = next;
    }
    return ways.getOrDefault(START, 0L);
  }
}
