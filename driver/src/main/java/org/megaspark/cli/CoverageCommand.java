package org.megaspark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.check.CoverageScan;
import org.megaspark.check.EachFormula;
import org.megaspark.flags.CheckOptions;
import org.megaspark.flags.Converters;
import org.megaspark.flags.SparkOptions;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "coverage",
    description = {
      "Measures how much of each formula its rows exercise.",
      "Coverage is the share of bits, over all terms, that took both values. It is shown for the"
          + " first 10, 100, ... rows, with the variables that never varied and the atoms that"
          + " never flipped."
    },
    footerHeading = "%nExample:%n",
    footer = "  megaspark coverage runs/first --rows 1m")
final class CoverageCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 10;

  record Report(List<CoverageScan> formulas) {}

  @Spec CommandSpec spec;
  @Mixin CheckOptions options;

  @Option(
      names = "--rows",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Read only the first N rows of each formula, such as 1,000 or 1e6. Default: all.")
  long rows = Long.MAX_VALUE;

  @Mixin SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    FormulaChoice choice = options.choose(sparkOptions);
    PrintWriter out = spec.commandLine().getOut();
    List<CoverageScan> scans = new ArrayList<>();
    Consumer<CoverageScan> results = options.json() ? scans::add : scan -> show(scan, out);
    try (JavaSparkContext spark = options.start(sparkOptions, "megaspark coverage")) {
      EachFormula.run(
          spark, choice.formulas(), formula -> CoverageScan.of(spark, formula, rows), results);
    }
    if (options.json()) {
      out.print(ResultJson.text(new Report(scans)));
    }
    return ExitCode.OK;
  }

  private static void show(CoverageScan scan, PrintWriter out) {
    out.println(Terminal.printable(scan.id()) + (scan.curve().isEmpty() ? ": no rows" : ""));
    if (scan.curve().isEmpty()) {
      return;
    }
    out.printf("%18s  coverage%n", "rows");
    scan.curve()
        .forEach(
            point -> out.printf(Locale.ROOT, "%,18d  %7.2f%%%n", point.rows(), point.percent()));
    list("Variables that never varied", scan.stuck().variables(), out);
    list(
        "Atoms that never flipped",
        scan.stuck().atoms().stream().map(atom -> atom.state() + ": " + atom.term()).toList(),
        out);
  }

  private static void list(String heading, List<String> items, PrintWriter out) {
    out.println("  " + heading + ": " + (items.isEmpty() ? "none" : String.valueOf(items.size())));
    items.stream()
        .limit(MOST_SHOWN)
        .forEach(item -> out.println("    " + Terminal.printable(item)));
    if (items.size() > MOST_SHOWN) {
      out.println("    and " + (items.size() - MOST_SHOWN) + " more; --json lists all");
    }
  }
}
