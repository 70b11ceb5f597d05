package org.megaspark.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.megaspark.history.FormulaManifest;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine;

/** How a command ends that printed what a corpus holds. */
final class CommandOutput {
  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  private CommandOutput() {}

  /** Says why a formula gave nothing, or less than it should have, and returns the exit code. */
  static int finish(CommandLine command, String id, FormulaManifest manifest) throws IOException {
    check(command);
    if (manifest.rows() == 0 || manifest.status().isProblem()) {
      String why = manifest.message().isEmpty() ? "" : ": " + manifest.message();
      String line =
          "%s has %s rows and is %s%s".formatted(id, manifest.rows(), manifest.status(), why);
      command.getErr().println("megaspark: " + Terminal.printable(line));
    }
    return manifest.status().isProblem() ? ExitCode.PARTIAL : ExitCode.OK;
  }

  /**
   * Fails if standard output lost text, unless its reader only left early, as {@code head} does.
   */
  static void check(CommandLine command) throws IOException {
    if (command.getOut().checkError() && !goesToReader()) {
      throw new IOException(
          "Cannot write to standard output, so it is cut short; is the disk full?");
    }
  }

  private static boolean goesToReader() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException unknown) {
      return true;
    }
  }
}
