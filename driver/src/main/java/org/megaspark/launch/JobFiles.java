package org.megaspark.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Prints a command line with each {@code @FILE} replaced by its words, each word ended by a NUL.
 * The parser is the command's own, so a job file means the same with and without the launcher.
 */
final class JobFiles {
  private JobFiles() {}

  public static void main(String[] arguments) {
    for (String argument : arguments) {
      if (isJobFile(argument) && !Files.isRegularFile(Path.of(argument.substring(1)))) {
        System.err.println(
            "megaspark: cannot read the job file " + argument.substring(1) + ": no such file");
        System.exit(2);
      }
    }
    List<String> words =
        new CommandLine(CommandSpec.create())
            .setUnmatchedArgumentsAllowed(true)
            .parseArgs(arguments)
            .expandedArgs();
    for (String word : words) {
      // The command expands its arguments again, and there "@@" stands for "@".
      System.out.print((word.startsWith("@") ? "@" : "") + word + '\0');
    }
    System.out.flush();
  }

  private static boolean isJobFile(String argument) {
    return argument.length() > 1 && argument.startsWith("@") && !argument.startsWith("@@");
  }
}
