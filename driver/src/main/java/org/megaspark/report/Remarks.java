package org.megaspark.report;

import static org.megaspark.report.Remark.Level.GOOD;
import static org.megaspark.report.Remark.Level.NOTE;
import static org.megaspark.report.Remark.Level.PROBLEM;
import static org.megaspark.report.Remark.Level.SHORT;
import static org.megaspark.report.Wording.count;
import static org.megaspark.report.Wording.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.Status;

/** Answers "are these samples any good, and if not, why?" for one formula. */
final class Remarks {
  private final FormulaManifest manifest;
  private final List<Remark> found = new ArrayList<>();

  private Remarks(FormulaManifest manifest) {
    this.manifest = manifest;
  }

  /** At least one, the worst first. */
  static List<Remark> of(FormulaManifest manifest, @Nullable Evidence evidence) {
    Remarks remarks = new Remarks(manifest);
    remarks.judgeStatus(evidence);
    if (evidence != null) {
      remarks.found.addAll(ReachRemarks.of(manifest, evidence.crosses(), evidence.shapes()));
      remarks.judgeRows(evidence);
    }
    return remarks.found.stream().sorted(Comparator.comparing(Remark::level)).toList();
  }

  private void judgeStatus(@Nullable Evidence evidence) {
    String message = manifest.message();
    String rows = count(manifest.rows(), "row");
    switch (manifest.status()) {
      case INVALID, UNSUPPORTED -> add(PROBLEM, message, "Change the script, and sample it again.");
      case FAILED -> add(PROBLEM, message, "Run the same command with --resume.");
      case UNKNOWN ->
          add(
              PROBLEM,
              "The solver found no solution and no proof",
              sentence(message) + "Run again with --resume and a longer --time-limit.");
      case UNSAT -> add(NOTE, "The formula has no solution", sentence(message));
      case TIMEOUT -> {
        String why =
            evidence == null || manifest.counts().regions() == 0
                ? ""
                : "A typical region holds "
                    + evidence.typicalRegion()
                    + (evidence.pointRegions() ? ", so each row needs a new seed. " : ". ");
        add(
            SHORT,
            "The search stopped at %s of %s"
                .formatted(number(manifest.rows()), count(manifest.target(), "row")),
            sentence(message) + why + "Run again with --resume and a longer --time-limit.");
      }
      case EXHAUSTED ->
          add(
              GOOD,
              "Every solution is here: " + rows + distinctOn(),
              "It is proved that there are no more within the symbols' ranges.");
      case COMPLETE -> add(GOOD, "It has the " + rows + " asked for" + distinctOn(), "");
    }
    if (!message.isEmpty()
        && (manifest.status() == Status.COMPLETE || manifest.status() == Status.EXHAUSTED)) {
      add(NOTE, message, "");
    }
  }

  private void judgeRows(Evidence evidence) {
    if (evidence.unsound() > 0) {
      add(
          PROBLEM,
          "The formula is false in %s of the %s read"
              .formatted(number(evidence.unsound()), count(evidence.read(), "row")),
          "The corpus was changed or is damaged; megaspark verify checks all of it.");
    }
    if (manifest.status() == Status.EXHAUSTED && manifest.distinctOn().isEmpty()) {
      return;
    }
    judge(evidence.variables(), "variable", "changed");
    judge(evidence.atoms(), "atom", "flipped");
  }

  private void judge(Unchanged things, String noun, String verb) {
    if (things.stuck() > 0) {
      add(
          NOTE,
          "%s of %s never %s".formatted(number(things.stuck()), count(things.open(), noun), verb),
          "");
    }
  }

  private String distinctOn() {
    List<String> symbols = manifest.distinctOn();
    return symbols.isEmpty() ? "" : ", distinct on " + String.join(", ", symbols);
  }

  private static String sentence(String message) {
    return message.isEmpty() ? "" : capitalised(message) + ". ";
  }

  private static String capitalised(String text) {
    return text.isEmpty() ? "" : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private void add(Remark.Level level, String headline, String advice) {
    found.add(new Remark(level, capitalised(headline), advice.strip()));
  }
}
