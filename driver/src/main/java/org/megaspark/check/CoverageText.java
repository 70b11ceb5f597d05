package org.megaspark.check;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.megaspark.closure.Score;
import org.megaspark.terminal.Terminal;

/** A formula's coverage for a terminal or a log, with what is missed first. */
public final class CoverageText {
  private static final int MOST_SHOWN = 10;

  private final PrintWriter out;

  public CoverageText(PrintWriter out) {
    this.out = out;
  }

  public void show(CoverageScan scan) {
    Reached reached = scan.reachable();
    out.println(Terminal.printable(scan.id()) + (reached == null ? ": no rows" : ""));
    if (reached == null) {
      return;
    }
    show(reached);
    out.printf("%18s  coverage%n", "rows");
    scan.curve()
        .forEach(
            point -> out.printf(Locale.ROOT, "%,18d  %7.2f%%%n", point.rows(), point.percent()));
    list("Variables that never varied", scan.stuck().variables());
    list(
        "Atoms that never flipped",
        scan.stuck().atoms().stream().map(atom -> atom.state() + ": " + atom.term()).toList());
  }

  private void show(Reached reached) {
    heading("Missed combinations", reached.cross().missed());
    lines(reached.missed().stream().map(cell -> cell.state() + ": " + text(cell)).toList());
    more(reached.cross().missed(), reached.missed().size());
    heading("Missed bits", reached.bits().missed());
    lines(
        reached.missedBits().stream()
            .map(bits -> bits.state() + ": " + bits.bits() + " of " + bits.term())
            .toList());
    if (reached.missedBits().size() > MOST_SHOWN) {
      out.println("    and those of more terms; see --json");
    }
    score("Cross coverage", reached.cross(), "impossible");
    score("Reachable bit coverage", reached.bits(), "constant");
    if (reached.leftOut() > 0) {
      out.printf(
          Locale.ROOT,
          "  Only %,d of %,d coverpoints are crossed%n",
          reached.coverpoints(),
          reached.coverpoints() + reached.leftOut());
    }
    if (!reached.message().isEmpty()) {
      out.println("  The proofs ended early: " + Terminal.printable(reached.message()));
    }
  }

  private static String text(Reached.Combination cell) {
    return cell.bins().stream()
        .map(bin -> bin.point() + " = " + bin.value())
        .collect(Collectors.joining(", "));
  }

  private void score(String name, Score score, String proved) {
    out.printf(
        Locale.ROOT,
        "  %s: %s (%,d of %,d; %,d undecided; %,d more proved %s)%n",
        name,
        score.text(2),
        score.hit(),
        score.goal(),
        score.undecided(),
        score.impossible(),
        proved);
  }

  private void list(String heading, List<String> items) {
    heading(heading, items.size());
    lines(items);
    more(items.size(), items.size());
  }

  private void heading(String heading, long count) {
    out.println("  " + heading + ": " + (count == 0 ? "none" : String.valueOf(count)));
  }

  private void lines(List<String> items) {
    items.stream()
        .limit(MOST_SHOWN)
        .forEach(item -> out.println("    " + Terminal.printable(item)));
  }

  private void more(long count, int listed) {
    if (count > MOST_SHOWN) {
      out.println(
          "    and "
              + (count - MOST_SHOWN)
              + " more; --json lists "
              + (listed < count ? String.valueOf(listed) : "all"));
    }
  }
}
