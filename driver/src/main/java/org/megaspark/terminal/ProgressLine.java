package org.megaspark.terminal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.megaspark.history.Status;

/** How far a run has come, and that as one line. Times are seconds since it started. */
final class ProgressLine {
  /** An estimate from less than this share of the work would mislead. */
  private static final double LEAST_SHARE = 0.002;

  /** It leaves room on the line for what the formula is doing. */
  private static final int LONGEST_NAME = 24;

  private static final String CUT = "...";

  private static final class Active {
    final long wanted;
    long written;
    String activity = "";
    double since = Double.NaN;

    Active(long wanted) {
      this.wanted = wanted;
    }
  }

  private final int formulas;
  private final Map<String, Active> active = new LinkedHashMap<>();
  private int finished;
  private int skipped;
  private int problems;
  private long rows;

  ProgressLine(int formulas) {
    this.formulas = formulas;
  }

  void begun(String id, long wanted) {
    active.put(id, new Active(wanted));
  }

  void activity(String id, String text, double now) {
    Active formula = active.get(id);
    if (formula != null) {
      formula.activity = text;
      formula.since = Double.isNaN(formula.since) ? now : formula.since;
    }
  }

  void written(String id, long more) {
    rows += more;
    Active formula = active.get(id);
    if (formula != null) {
      formula.written += more;
    }
  }

  void finished(String id, Status status) {
    finished++;
    skipped += active.remove(id) == null ? 1 : 0;
    problems += status.isProblem() ? 1 : 0;
  }

  /** The counts, and what the formula that has been at work longest is doing. */
  String line(double now) {
    StringJoiner line = new StringJoiner(", ");
    line.add(
        finished + "/" + formulas + " formulas" + (problems > 0 ? " (" + problems + " bad)" : ""));
    line.add(Figures.brief((double) rows) + " rows");
    if (rows > 0 && now > 0) {
      line.add(Figures.brief(rows / now) + "/s");
    }
    double begun =
        active.values().stream()
            .mapToDouble(formula -> (double) formula.written / Math.max(1, formula.wanted))
            .sum();
    double share = (finished - skipped + begun) / Math.max(1, formulas - skipped);
    if (share >= LEAST_SHARE && share < 1) {
      line.add(Figures.time(now * (1 - share) / share) + " left");
    }
    return line
        + active.entrySet().stream()
            .filter(entry -> !entry.getValue().activity.isEmpty())
            .findFirst()
            .map(entry -> " | " + doing(entry.getKey(), entry.getValue(), now))
            .orElse("");
  }

  private static String doing(String id, Active formula, double now) {
    String name = id.substring(id.lastIndexOf('/') + 1);
    String brief =
        name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - CUT.length()) + CUT : name;
    return brief + " " + Figures.time(now - formula.since) + ": " + formula.activity;
  }
}
