package org.megaspark.clause;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megaspark.model.Model;
import org.megaspark.random.Dice;
import org.megaspark.value.Value;
import org.megaspark.work.Allowance;

/**
 * Looks for one solution of some clauses, by learning and by flipping in turns of doubling work.
 */
public final class FirstSolution {
  private static final long FIRST_TURN = 20_000;

  /** A turn has at least the work of one pass, at so many literals a unit. */
  private static final int LITERALS_PER_WORK = 10;

  private FirstSolution() {}

  /** A solution as a row of the formula, which has so many symbols. */
  public static Model model(boolean[] solution, int symbols) {
    return row(symbol -> solution[symbol], symbols);
  }

  static Model row(IntPredicate isTrue, int symbols) {
    return Model.of(
        IntStream.range(0, symbols).mapToObj(symbol -> Value.of(isTrue.test(symbol))).toList());
  }

  /** Empty if there is none, or none was found within about this work. */
  public static Optional<boolean[]> of(Cnf cnf, long work, Allowance allowance, long key) {
    Cdcl solver = new Cdcl(cnf);
    FlipSearch flips = new FlipSearch(cnf);
    Dice dice = new Dice();
    dice.restart(key);
    int[] all = IntStream.range(0, cnf.variables()).toArray();
    long least = FIRST_TURN + cnf.size() / LITERALS_PER_WORK;
    for (long turn = least; turn == least || 4 * turn <= work; turn *= 2) {
      Optional<Boolean> answer =
          allowance.attempt(turn, () -> solver.decide(new Ints(), all, allowance));
      if (answer.isPresent()) {
        IntStream.of(all).forEach(variable -> flips.set(variable, solver.value(variable)));
        return answer.get() ? Optional.of(flips.values) : Optional.empty();
      }
      Optional<boolean[]> found =
          allowance.attempt(
              turn / 2,
              () -> {
                flips.repair(dice, allowance);
                return flips.values;
              });
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
