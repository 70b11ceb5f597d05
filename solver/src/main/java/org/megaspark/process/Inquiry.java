package org.megaspark.process;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;
import org.megaspark.cross.EverySymbol;
import org.megaspark.cross.Reachability;
import org.megaspark.prove.Prover;
import org.megaspark.prove.ValueLister;
import org.megaspark.region.Widths;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.StoredScript;
import org.megaspark.term.Formula;
import org.megaspark.work.Effort;

/**
 * A question on coverage, for a child. Terms are those of {@link EverySymbol} in the script's
 * formula. Each answer is plain numbers, and replaces the one before.
 */
public final class Inquiry {
  /** What is asked. */
  enum Topic {
    VALUES,
    REACHABILITY
  }

  /** The most proofs that are lost with a child that has to be killed. */
  private static final Duration BETWEEN_ANSWERS = Duration.ofMillis(250);

  final Topic topic;
  final byte[] script;
  final Widths widths;
  final Duration limit;
  final long[] points;
  final long[] known;

  Inquiry(Topic topic, byte[] script, Widths widths, Duration limit, long[] points, long[] known) {
    this.topic = topic;
    this.script = script;
    this.widths = widths;
    this.limit = limit;
    this.points = points;
    this.known = known;
  }

  /** Asks for the values of some symbols; {@link Coverpoint#decode} reads the answer. */
  public static Inquiry values(
      byte[] script, Widths widths, Duration limit, List<Coverpoint> points) {
    return new Inquiry(Topic.VALUES, script, widths, limit, Coverpoint.encode(points), new long[0]);
  }

  /** Asks about all that is undecided; {@link Reachability#merge} reads the answers. */
  public static Inquiry reachability(
      byte[] script, Widths widths, Duration limit, Reachability known) {
    long[] points = Coverpoint.encode(known.shown().group().points());
    return new Inquiry(Topic.REACHABILITY, script, widths, limit, points, known.masks());
  }

  /**
   * Works it out, in the child, and returns the last answer. Reading the script is on the clock.
   */
  long[] answer(Consumer<long[]> soFar) {
    Effort effort = new Effort(limit);
    Formula formula = formula();
    List<Coverpoint> asked = Coverpoint.decode(formula, points);
    if (topic == Topic.VALUES) {
      return Coverpoint.encode(ValueLister.list(formula, widths, asked, effort));
    }
    Reachability reach = new Reachability(new Covergroup(formula, asked));
    reach.merge(known);
    long[] last = {System.nanoTime()};
    Prover.settle(
        reach,
        widths,
        effort,
        () -> {
          if (System.nanoTime() - last[0] > BETWEEN_ANSWERS.toNanos()) {
            soFar.accept(reach.masks());
            last[0] = System.nanoTime();
          }
        });
    return reach.masks();
  }

  private Formula formula() {
    try {
      return EverySymbol.in(StoredScript.formula(script));
    } catch (ScriptException e) {
      throw new IllegalArgumentException("Cannot read a script that the parent has read", e);
    }
  }
}
