package org.megaspark.closure;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.megaspark.bounds.Ranges;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;
import org.megaspark.cross.EverySymbol;
import org.megaspark.cross.PointChoice;
import org.megaspark.cross.Reachability;
import org.megaspark.cross.Sightings;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.inspect.Samples;
import org.megaspark.process.Inquiry;
import org.megaspark.process.SolverLostException;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;

/**
 * One formula's way to its {@link Closure}: settle the bins, let the caller read the rows, and ask
 * Z3 about what they miss. A solver that is slow or lost leaves things undecided, and is no error.
 */
public final class Assessment {
  /** The first rows are the most varied, and spare Z3 the symbols that have many values. */
  private static final int FIRST_ROWS = 1_000;

  /** Listing values may take one part in so many of the time limit. */
  private static final int LISTING_SHARE = 3;

  private final byte[] script;
  private final Widths widths;
  private final Provers provers;
  private final Formula formula;
  private final Ranges ranges;
  private final Covergroup group;
  private final int leftOut;
  private Duration timeLeft;
  private String trouble = "";

  /** Settles the bins of a formula that has rows. */
  public Assessment(Samples samples, byte[] script, Widths widths, Provers provers)
      throws IOException, InterruptedException {
    this.script = script.clone();
    this.widths = widths;
    this.provers = provers;
    timeLeft = provers.limit();
    formula = EverySymbol.in(samples.formula());
    if (widths.bits().size() != formula.symbols().size()) {
      throw new IOException(
          "manifest.json lists %d columns, and the stored script declares %d symbols"
              .formatted(widths.bits().size(), formula.symbols().size()));
    }
    ranges = new Ranges(new FormulaAnalysis(formula));
    PointChoice choice = new PointChoice(formula, ranges, widths);
    samples.read(new Samples.Stretch(0, Math.min(FIRST_ROWS, samples.rows()), 1), choice::see);
    PointChoice.Chosen chosen = choice.choose(listed(choice.unsure()));
    group = new Covergroup(formula, chosen.points());
    leftOut = chosen.leftOut();
  }

  /** What the rows are to be sorted into. */
  public Covergroup group() {
    return group;
  }

  public Closure conclude(Sightings rows) throws InterruptedException {
    Reachability known = Reachability.of(rows, ranges);
    // With no solution among the rows the formula may have none, and then all would be impossible.
    if (rows.wasDefined(formula.root()) && !known.isSettled()) {
      ask(Inquiry.reachability(script, widths, timeLeft, known), known::merge);
    }
    return new Closure(rows, known, leftOut, trouble);
  }

  private List<Coverpoint> listed(List<Coverpoint> unsure) throws InterruptedException {
    if (unsure.isEmpty()) {
      return unsure;
    }
    List<long[]> answers = new ArrayList<>(List.of(Coverpoint.encode(unsure)));
    Duration share = timeLeft.dividedBy(LISTING_SHARE);
    long start = System.nanoTime();
    ask(Inquiry.values(script, widths, share, unsure), answers::add);
    timeLeft =
        timeLeft.minusMillis(Math.min(share.toMillis(), (System.nanoTime() - start) / 1_000_000));
    return Coverpoint.decode(formula, answers.get(answers.size() - 1));
  }

  private void ask(Inquiry inquiry, Consumer<long[]> answers) throws InterruptedException {
    try {
      provers.pool().inquire(inquiry, answers);
    } catch (SolverLostException e) {
      trouble = String.valueOf(e.getMessage());
    }
  }
}
