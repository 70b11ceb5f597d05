package org.megaspark.recast;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.task.Helpers;
import org.megaspark.task.TaskSearch;
import org.megaspark.term.Formula;
import org.megaspark.work.Effort;

/**
 * Lets the tasks of a scaled search run elsewhere, where only the user's formula is known: each
 * brief takes its lift along.
 */
public final class ScaledTasks implements Helpers {
  private final Helpers helpers;
  private final byte[] lift;

  public ScaledTasks(Helpers helpers, Lift lift) {
    this.helpers = helpers;
    this.lift = lift.encode();
  }

  /** As {@link TaskSearch#run}, given the user's formula, whether or not it has to be recast. */
  public static byte[] run(Formula formula, byte[] brief, Duration limit) {
    if (!Recast.isNeeded(formula)) {
      return TaskSearch.run(formula, brief, limit);
    }
    Effort clock = new Effort(limit);
    Unpacker in = new Unpacker(brief);
    Formula scaled = Recast.of(formula).scaled(Lift.decode(in.bytes()));
    return TaskSearch.run(scaled, in.bytes(), clock.timeLeft());
  }

  @Override
  public int cores() {
    return helpers.cores();
  }

  @Override
  public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
    return helpers.elsewhere(
        briefs.stream().map(brief -> new Packer().bytes(lift).bytes(brief).toBytes()).toList(),
        limit);
  }
}
