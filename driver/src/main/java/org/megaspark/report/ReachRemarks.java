package org.megaspark.report;

import static org.megaspark.report.Remark.Level.GOOD;
import static org.megaspark.report.Remark.Level.INFO;
import static org.megaspark.report.Remark.Level.MISSED;
import static org.megaspark.report.Remark.Level.NOTE;
import static org.megaspark.report.Wording.count;
import static org.megaspark.report.Wording.number;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.closure.Score;
import org.megaspark.cross.Shapes;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.Status;
import org.megaspark.search.Strategy;

/** Says what the rows miss of what is reachable, and whether more of them would pay. */
final class ReachRemarks {
  /** Rows pay while one in so many has a new shape. */
  private static final int ROWS_A_SHAPE = 100;

  private static final int LONGEST_EXAMPLE = 80;

  private final FormulaManifest manifest;
  private final Crosses crosses;
  private final List<Remark> found = new ArrayList<>();

  private ReachRemarks(FormulaManifest manifest, Crosses crosses) {
    this.manifest = manifest;
    this.crosses = crosses;
  }

  static List<Remark> of(FormulaManifest manifest, Crosses crosses, List<Shapes.Count> shapes) {
    ReachRemarks remarks = new ReachRemarks(manifest, crosses);
    remarks.judgeCells(crosses.cells());
    remarks.judgeBits(crosses.bits());
    if (crosses.leftOut() > 0) {
      int crossed = crosses.points().size();
      remarks.add(
          NOTE,
          "Only %s of %s are crossed"
              .formatted(number(crossed), count(crossed + crosses.leftOut(), "coverpoint")),
          "Of the others, only the bits count.");
    }
    if (!crosses.trouble().isEmpty()) {
      remarks.add(NOTE, "The proofs ended early: " + crosses.trouble(), "");
    }
    if (manifest.status() != Status.EXHAUSTED && !shapes.isEmpty()) {
      remarks.judgeShapes(shapes);
    }
    return remarks.found;
  }

  private void judgeCells(Score cells) {
    if (cells.missed() > 0) {
      String example = Wording.cut(crosses.name(crosses.tables().get(0)), LONGEST_EXAMPLE);
      add(
          MISSED,
          missed(cells, "combination") + ", as in " + example,
          advice(cells) + wayOut(cells));
    } else if (cells.hit() > 0) {
      add(GOOD, "Every reachable combination is hit", proved(cells, "impossible"));
    }
  }

  private void judgeBits(Score bits) {
    if (bits.missed() > 0) {
      add(bits.reachable() > 0 ? MISSED : NOTE, missed(bits, "bit"), advice(bits));
    } else if (bits.hit() > 0) {
      add(GOOD, "Every bit that can vary does", proved(bits, "constant"));
    }
  }

  private String missed(Score score, String noun) {
    return "%s of %s %s missed%s%s"
        .formatted(
            number(score.missed()),
            count(score.goal(), noun),
            score.missed() == 1 ? "is" : "are",
            crosses.read() < manifest.rows() ? " in the rows read" : "",
            score.undecided() == 0 ? "" : " (" + number(score.undecided()) + " undecided)");
  }

  private String advice(Score score) {
    String unread =
        crosses.read() < manifest.rows()
            ? " Not all rows after the first %s were read; megaspark coverage reads them."
                .formatted(number(crosses.read()))
            : "";
    if (score.undecided() == 0) {
      return "Z3 found a solution for each." + unread;
    }
    return (score.reachable() == 0
            ? ""
            : "Z3 found a solution for " + number(score.reachable()) + ". ")
        + "A longer --time-limit may prove undecided ones impossible."
        + unread;
  }

  private String wayOut(Score cells) {
    if (cells.reachable() == 0) {
      return "";
    } else if (manifest.status() == Status.EXHAUSTED && !manifest.distinctOn().isEmpty()) {
      return " --distinct-on allows no more rows.";
    }
    return manifest.strategy() == Strategy.AUTO
        ? " To hit a reachable one, draw more rows, or assert it."
        : " --strategy auto aims at rare combinations.";
  }

  private static String proved(Score score, String what) {
    return "There are "
        + number(score.hit())
        + (score.impossible() == 0
            ? "."
            : "; another %s proved %s."
                .formatted(
                    number(score.impossible()) + (score.impossible() == 1 ? " is" : " are"), what));
  }

  private void judgeShapes(List<Shapes.Count> curve) {
    Shapes.Count last = curve.get(curve.size() - 1);
    boolean whole = last.rows() == manifest.rows();
    String total = "%s on %s".formatted(count(last.shapes(), "shape"), count(last.paths(), "path"));
    Shapes.Count settled = settled(curve);
    if (settled != null) {
      add(
          INFO,
          "More rows stop paying after about " + number(settled.rows()),
          "From there, fewer than 1 in %s has a new shape: %s by then, and %s by row %s."
              .formatted(ROWS_A_SHAPE, number(settled.shapes()), total, number(last.rows())));
      return;
    }
    Shapes.Count half =
        curve.stream()
            .filter(each -> 2 * each.rows() <= last.rows())
            .reduce(new Shapes.Count(0, 0, 0), (earlier, later) -> later);
    add(
        INFO,
        whole ? "More rows may still pay" : "Rows still pay as far as this page follows them",
        "There are %s by row %s; the last %s brought %s and %s."
            .formatted(
                total,
                number(last.rows()),
                number(last.rows() - half.rows()),
                count(last.shapes() - half.shapes(), "new shape"),
                count(last.paths() - half.paths(), "new path")));
  }

  /** The earliest step from which on no doubling of the rows pays; null if the last one does. */
  static Shapes.@Nullable Count settled(List<Shapes.Count> curve) {
    Shapes.Count settled = null;
    for (int step = curve.size() - 1; step >= 0; step--) {
      Shapes.Count from = curve.get(step);
      Shapes.Count to =
          curve.stream().filter(each -> each.rows() >= 2 * from.rows()).findFirst().orElse(null);
      if (to != null) {
        if ((long) ROWS_A_SHAPE * (to.shapes() - from.shapes()) >= to.rows() - from.rows()) {
          break;
        }
        settled = from;
      }
    }
    return settled;
  }

  private void add(Remark.Level level, String headline, String advice) {
    found.add(new Remark(level, headline, advice));
  }
}
