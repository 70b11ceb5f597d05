package org.megaspark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.check.CoverageScan;
import org.megaspark.check.CoverageText;
import org.megaspark.check.EachFormula;
import org.megaspark.check.Requirement;
import org.megaspark.closure.Provers;
import org.megaspark.flags.CheckOptions;
import org.megaspark.flags.Converters;
import org.megaspark.flags.ProofOptions;
import org.megaspark.flags.SparkOptions;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.solving.SolverOptions;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "coverage",
    description = {
      "Measures how much of each formula its rows exercise.",
      "It lists the combinations of conditions and small values that no row has, and scores them"
          + " and the terms' bits against what is not proved impossible. Then comes the paper's"
          + " coverage, the share of all bits that took both values, for the first 10, 100, ..."
          + " rows."
    },
    footerHeading = "%nExample:%n",
    footer = "  megaspark coverage runs/first --require 100")
final class CoverageCommand implements Callable<Integer> {
  record Report(List<CoverageScan> formulas) {}

  /** The result under {@code --require}. */
  record Judged(
      boolean ok, double required, List<Shortfall> shortfalls, List<CoverageScan> formulas) {}

  record Shortfall(String id, String reason) {}

  static final class Percentage implements ITypeConverter<Requirement> {
    @Override
    public Requirement convert(String text) {
      try {
        return Requirement.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  @Spec CommandSpec spec;
  @Mixin CheckOptions options;

  @Option(
      names = "--rows",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Read only the first N rows of each formula, such as 1,000 or 1e6. Default: all.")
  long rows = Long.MAX_VALUE;

  @Option(
      names = "--require",
      paramLabel = "PERCENT",
      converter = Percentage.class,
      description =
          "Exit with 3 unless each formula is unsat, or has this much cross coverage and reachable bit coverage. The default --time-limit is then 60s.")
  @Nullable Requirement required;

  @Mixin ProofOptions proofs;
  @Mixin SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    FormulaChoice choice = options.choose(sparkOptions);
    PrintWriter out = spec.commandLine().getOut();
    List<CoverageScan> scans = new ArrayList<>();
    List<Shortfall> shortfalls = new ArrayList<>();
    // A verdict must not depend on how many other formulas there are.
    Duration usual =
        required == null
            ? Provers.shareOfOneIn(choice.formulas().size())
            : SolverOptions.DEFAULT.timeLimit();
    try (Provers provers = proofs.provers(usual);
        JavaSparkContext spark = options.start(sparkOptions, "megaspark coverage")) {
      EachFormula.run(
          spark,
          choice.formulas(),
          formula -> CoverageScan.of(spark, formula, rows, provers),
          scan -> {
            if (options.json()) {
              scans.add(scan);
            } else {
              new CoverageText(out).show(scan);
            }
            if (required != null) {
              required
                  .shortfall(scan)
                  .ifPresent(why -> shortfalls.add(new Shortfall(scan.id(), why)));
            }
          });
    }
    if (required == null) {
      out.print(options.json() ? ResultJson.text(new Report(scans)) : "");
      return ExitCode.OK;
    }
    choice.unstored().forEach(input -> shortfalls.add(new Shortfall(input.id(), input.message())));
    int all = choice.formulas().size() + choice.unstored().size();
    boolean ok = all > 0 && shortfalls.isEmpty();
    if (options.json()) {
      out.print(
          ResultJson.text(new Judged(ok, required.percent().doubleValue(), shortfalls, scans)));
    } else {
      shortfalls.forEach(
          each -> out.println("SHORT  " + Terminal.printable(each.id() + ": " + each.reason())));
      out.println(
          "Required %s: met by %s of %s formula%s"
              .formatted(required, all - shortfalls.size(), all, all == 1 ? "" : "s"));
    }
    return ok ? ExitCode.OK : ExitCode.PARTIAL;
  }
}
