package org.megaspark.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.history.Status;
import org.megaspark.job.JobResult;
import picocli.CommandLine.Help.Ansi;

/** What a run prints last: a line for each formula, their messages, and the totals. */
public record ClosingTable(JobResult result, Ansi ansi) {
  private static final List<String> HEADINGS =
      List.of("formula", "status", "rows", "regions", "time");

  /** One very long id should not push every line past the terminal's edge. */
  private static final int MOST_PADDED = 72;

  public void print(PrintWriter out, String corpus) {
    List<List<String>> lines = new ArrayList<>(List.of(HEADINGS));
    for (Summary formula : result.formulas()) {
      lines.add(
          List.of(
              formula.id(),
              formula.status().toString(),
              grouped(formula.rows()),
              grouped(formula.regions()),
              Figures.time(formula.seconds())));
    }
    int[] widths = new int[HEADINGS.size()];
    for (List<String> cells : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(MOST_PADDED, cells.get(i).length()));
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      out.println(
          line(
              lines.get(i),
              widths,
              i == 0 ? Ansi.Style.bold : colour(result.formulas().get(i - 1).status())));
    }
    List<Summary> noted =
        result.formulas().stream().filter(formula -> !formula.message().isEmpty()).toList();
    if (!noted.isEmpty()) {
      out.println();
      noted.forEach(
          formula -> out.println(Terminal.printable(formula.id() + ": " + formula.message())));
    }
    out.println();
    out.println(Terminal.printable(totals(corpus)));
  }

  /** What even a quiet run says. An unsatisfiable formula is no failure, but it has no rows. */
  public void printProblems(PrintWriter err) {
    for (Summary formula : result.formulas()) {
      if (formula.status().isProblem() || formula.status() == Status.UNSAT) {
        String reason = formula.message().isEmpty() ? "" : ": " + formula.message();
        err.println(
            Terminal.printable("megaspark: " + formula.id() + ": " + formula.status() + reason));
      }
    }
  }

  private String line(List<String> cells, int[] widths, Ansi.Style style) {
    StringJoiner line = new StringJoiner("  ");
    for (int i = 0; i < cells.size(); i++) {
      String cell = Terminal.printable(cells.get(i));
      String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
      boolean styled = ansi.enabled() && (i == 1 || style == Ansi.Style.bold);
      cell = styled ? style.on() + cell + Ansi.Style.reset.on() : cell;
      line.add(i < 2 ? cell + padding : padding + cell);
    }
    return line.toString();
  }

  private static Ansi.Style colour(Status status) {
    return status.isProblem()
        ? Ansi.Style.fg_red
        : status == Status.TIMEOUT ? Ansi.Style.fg_yellow : Ansi.Style.fg_green;
  }

  private String totals(String corpus) {
    StringJoiner statuses = new StringJoiner(", ");
    for (Status status : Status.values()) {
      long count = result.formulas().stream().filter(formula -> formula.status() == status).count();
      if (count > 0) {
        statuses.add(grouped(count) + " " + status);
      }
    }
    CorpusManifest manifest = result.manifest();
    Duration took =
        Duration.between(Instant.parse(manifest.started()), Instant.parse(manifest.finished()));
    return "%s; %s %s%s in %s, after %s"
        .formatted(
            statuses,
            grouped(manifest.rows()),
            manifest.rows() == 1 ? "row" : "rows",
            manifest.batch() == 0 ? "" : " (" + grouped(manifest.newRows()) + " new)",
            corpus,
            Figures.time(took.toMillis() / 1e3));
  }

  private static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
