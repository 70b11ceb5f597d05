package org.megaspark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.check.EachFormula;
import org.megaspark.check.Verifier;
import org.megaspark.check.Verifier.Verdict;
import org.megaspark.flags.CheckOptions;
import org.megaspark.flags.SparkOptions;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = {
      "Checks every row and file of a corpus.",
      "Each row must satisfy its formula, none may repeat, and files and counts must match the"
          + " manifests. Exits with 3 if there is a fault."
    },
    footerHeading = "%nExample:%n",
    footer = "  megaspark verify runs/first")
final class VerifyCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 20;

  /** The result as JSON; {@code faults} are those of the top manifest. */
  record Report(boolean ok, long rows, List<String> faults, List<Verdict> formulas) {}

  @Spec CommandSpec spec;
  @Mixin CheckOptions options;
  @Mixin SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    FormulaChoice choice = options.choose(sparkOptions);
    List<Verdict> verdicts = new ArrayList<>();
    List<String> faults;
    try (JavaSparkContext spark = options.start(sparkOptions, "megaspark verify")) {
      Verifier verifier = new Verifier(spark, choice.corpus());
      faults = verifier.corpusFaults();
      EachFormula.run(
          spark,
          choice.formulas(),
          verifier::verify,
          verdict -> {
            verdicts.add(verdict);
            show(verdict);
          });
    }
    long rows = verdicts.stream().mapToLong(Verdict::rows).sum();
    long found =
        faults.size() + verdicts.stream().mapToLong(verdict -> verdict.faults().size()).sum();
    if (options.json()) {
      out().print(ResultJson.text(new Report(found == 0, rows, faults, verdicts)));
    } else {
      faults.forEach(fault -> out().println("FAULT  " + fault));
      out()
          .printf(
              "Checked %s of %s: %s%n",
              counted(rows, "row"),
              counted(verdicts.size(), "formula"),
              found == 0 ? "no fault" : counted(found, "fault"));
    }
    return found == 0 ? ExitCode.OK : ExitCode.PARTIAL;
  }

  private void show(Verdict verdict) {
    if (options.json()) {
      return;
    }
    String id = Terminal.printable(verdict.id());
    List<String> faults = verdict.faults();
    if (faults.isEmpty()) {
      out().println("ok     " + id + ": " + counted(verdict.rows(), "row"));
    }
    list("FAULT  " + id, faults);
    list("note   " + id, verdict.notes());
  }

  private void list(String label, List<String> lines) {
    lines.stream()
        .limit(MOST_SHOWN)
        .forEach(line -> out().println(label + ": " + Terminal.printable(line)));
    if (lines.size() > MOST_SHOWN) {
      out().println(label + ": and " + (lines.size() - MOST_SHOWN) + " more; --json lists all");
    }
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
