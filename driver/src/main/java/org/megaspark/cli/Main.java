package org.megaspark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.megaspark.flags.Converters;
import org.megaspark.history.Versions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/**
 * The {@code megaspark} command. Results go to standard output and all else to standard error.
 * Spark and Hadoop start only inside a command's {@code call}, so help answers at once.
 */
@Command(
    name = "megaspark",
    description = "Turns SMT-LIB formulas into large, diverse, duplicate-free sets of solutions.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      SampleCommand.class,
      CountCommand.class,
      ReportCommand.class,
      RegionsCommand.class,
      ExportCommand.class,
      VerifyCommand.class,
      CoverageCommand.class,
      CompletionCommand.class,
    },
    footerHeading = "%nExample:%n",
    footer = "  megaspark sample formula.smt2 --samples 1m --out runs/first")
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    int code = run(writer(FileDescriptor.out), writer(FileDescriptor.err), args);
    // YARN counts an application that calls exit as failed, whatever the code.
    if (code != ExitCode.OK || System.getProperty("spark.submit.deployMode") == null) {
      System.exit(code);
    }
  }

  /** Runs one command line, and returns its {@link ExitCode}. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine().setOut(out).setErr(err).execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (option.type().isEnum()) {
          registerNames(command, option.type());
        }
      }
    }
    return line.registerConverter(Duration.class, Converters::duration)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler(Errors::wrongUsage)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Errors.failed(failure, command.getErr()));
  }

  /** Takes and lists an enum's values as help spells them; picocli would list the Java names. */
  private static <T> void registerNames(CommandLine command, Class<T> type) {
    List<T> values = List.of(type.getEnumConstants());
    String allowed = values.stream().map(String::valueOf).collect(Collectors.joining(", "));
    command.registerConverter(
        type,
        text ->
            values.stream()
                .filter(value -> value.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                    () -> new TypeConversionException("'" + text + "' is not one of " + allowed)));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"megaspark " + Versions.megaspark()};
    }
  }
}
