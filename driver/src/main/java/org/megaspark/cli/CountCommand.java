package org.megaspark.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.megaspark.counting.Count;
import org.megaspark.counting.Counts;
import org.megaspark.flags.CountOptions;
import org.megaspark.input.Input;
import org.megaspark.input.Inputs;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megaspark count}: how many solutions each formula has. It starts no Spark. */
@Command(
    name = "count",
    description = {
      "Prints how many solutions each formula has, within its symbols' ranges.",
      "Where that is out of reach it prints the bounds that it has proved, marked as bounds. Exits with 3 if a formula is unknown, unsupported, invalid or failed."
    },
    footerHeading = "%nExample:%n",
    footer = "  megaspark count formula.smt2 --distinct-on op,size")
final class CountCommand implements Callable<Integer> {
  record Report(List<Count> formulas) {}

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "A file, a folder, a tar or zip archive, a glob, or - for standard input; local, or any Hadoop URI.")
  List<String> inputs = new ArrayList<>();

  @Mixin CountOptions options;

  @Option(
      names = "--json",
      description = "Print the result as JSON, with all digits of the bounds.")
  boolean json;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Counts counts = new Counts(options.settings(), options.solving());
    List<Input> found = Inputs.find(inputs, options.hadoop());
    List<Count> results = new ArrayList<>();
    counts.run(
        found,
        count -> {
          if (!json) {
            show(String.join("/", found.get(results.size()).name()), count);
          }
          results.add(count);
        });
    if (json) {
      spec.commandLine().getOut().print(ResultJson.text(new Report(results)));
    }
    CommandOutput.check(spec.commandLine());
    return results.stream().anyMatch(Count::isProblem) ? ExitCode.PARTIAL : ExitCode.OK;
  }

  private void show(String name, Count count) {
    spec.commandLine().getOut().println(Terminal.printable(name) + "\t" + count.text());
    if (!count.message().isEmpty()) {
      spec.commandLine()
          .getErr()
          .println("megaspark: " + Terminal.printable(name + ": " + count.message()));
    }
  }
}
