package org.megaspark.cli;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes docs/commands.md from the commands' own declarations. */
final class CommandsPage {
  static final String REWRITE =
      "mvn -Pnolint -pl driver -am test -Dtest=CommandsPageTest -Dmegaspark.rewrite";

  private CommandsPage() {}

  static String of(CommandLine root) {
    StringBuilder page = new StringBuilder();
    page.append(
        "<!-- Generated from the options. After changing one, run:\n     %s -->\n"
            .formatted(REWRITE));
    page.append(
        """
        # Commands

        Results go to standard output, and all else to standard error. Every command takes `--help`,
        and `megaspark --version` prints the version. `NO_COLOR` turns colours off. An argument `@FILE`
        stands for the arguments in that file. [Clusters](clusters.md) lists the flags of `spark-submit`
        that the launcher takes too, such as `--driver-memory`.

        | command | what it does |
        | --- | --- |
        """);
    for (CommandLine command : root.getSubcommands().values()) {
      String name = command.getCommandName();
      page.append(
          "| [`%s`](#%s) | %s |\n"
              .formatted(
                  name, name, cell(command.getCommandSpec().usageMessage().description()[0])));
    }
    root.getSubcommands().values().forEach(command -> page.append(section(command)));
    return page.toString();
  }

  private static String section(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    StringBuilder section = new StringBuilder("\n## " + spec.name() + "\n\n");
    section
        .append(prose(String.join("\n", spec.usageMessage().description())))
        .append("\n\n```sh\n");
    for (String example : spec.usageMessage().footer()) {
      section.append(example.formatted().strip()).append('\n');
    }
    section.append("```\n");
    List<ArgSpec> arguments =
        spec.args().stream()
            .filter(argument -> !argument.hidden() && !argument.inherited())
            .toList();
    if (!arguments.isEmpty()) {
      section.append("\n| argument | meaning |\n| --- | --- |\n");
    }
    for (ArgSpec argument : arguments) {
      section.append(
          "| `%s` | %s |\n"
              .formatted(name(argument), cell(String.join(" ", argument.description()))));
    }
    if (!spec.usageMessage().exitCodeList().isEmpty()) {
      section.append("\n| exit code | meaning |\n| --- | --- |\n");
      section.append(
          spec.usageMessage().exitCodeList().entrySet().stream()
              .map(code -> "| %s | %s |\n".formatted(code.getKey(), cell(code.getValue())))
              .collect(Collectors.joining()));
    }
    return section.toString();
  }

  private static String name(ArgSpec argument) {
    if (argument instanceof OptionSpec option) {
      return String.join(", ", option.names())
          + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
    }
    return argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
  }

  private static String cell(String text) {
    return prose(text).replace("|", "\\|");
  }

  private static String prose(String text) {
    return text.replaceAll("(?<![\\w-])--[a-z-]*[a-z]", "`$0`")
        .replace("*", "\\*")
        .replace("<", "&lt;");
  }
}
