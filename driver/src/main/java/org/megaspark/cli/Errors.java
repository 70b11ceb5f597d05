package org.megaspark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.SparkException;
import org.megaspark.flags.NearMisses;
import org.megaspark.loop.FailureReason;
import org.megaspark.storage.RefusedException;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into one line and an exit code. Only our own bugs get a trace. */
final class Errors {
  private Errors() {}

  static int wrongUsage(ParameterException wrong, String[] args) {
    CommandLine command = wrong.getCommandLine();
    List<String> near =
        wrong instanceof UnmatchedArgumentException unknown && !unknown.getUnmatched().isEmpty()
            ? NearMisses.of(unknown.getUnmatched().get(0), command.getCommandSpec())
            : List.of();
    String wayOut =
        near.isEmpty()
            ? "see '" + command.getCommandSpec().qualifiedName() + " --help'"
            : "did you mean " + String.join(" or ", near) + "?";
    print(command.getErr(), wrong.getMessage() + "; " + wayOut);
    return ExitCode.USAGE;
  }

  static int failed(Exception failure, PrintWriter err) {
    if (failure instanceof RefusedException) {
      print(err, String.valueOf(failure.getMessage()));
      return ExitCode.USAGE;
    }
    print(err, FailureReason.of(failure));
    if (!(failure instanceof IOException
        || failure instanceof UncheckedIOException
        || failure instanceof InterruptedException
        || failure instanceof SparkException)) {
      failure.printStackTrace(err);
    }
    return ExitCode.FAILED;
  }

  private static void print(PrintWriter err, String message) {
    err.println("megaspark: " + Terminal.printable(message));
  }
}
