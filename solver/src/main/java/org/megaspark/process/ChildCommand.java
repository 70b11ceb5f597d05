package org.megaspark.process;

import com.microsoft.z3.Context;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.megaspark.term.Formula;
import tools.aqua.turnkey.support.TurnKey;

/**
 * The command line of a child: this JVM's {@code java}, on the jars that this code came from. Under
 * Spark those are not on the system class path, so they are found from the classes themselves.
 */
final class ChildCommand {
  /** However low the cap, the JVM must start, so that the message can be about the cap. */
  private static final int LEAST_HEAP_MB = 16;

  /** The first heap is an eighth of the cap, up to this: it spares early collections. */
  private static final int MOST_FIRST_HEAP_MB = 128;

  private ChildCommand() {}

  static ProcessBuilder of(long memoryBytes, Path scratch, SolverCache cache) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // A quarter stays outside the heap, for the JVM and for Z3.
    command.add("-Xmx" + Math.max(LEAST_HEAP_MB, (memoryBytes >> 20) * 3 / 4) + "m");
    command.add(
        "-Xms"
            + Math.max(LEAST_HEAP_MB / 2, Math.min(MOST_FIRST_HEAP_MB, (memoryBytes >> 20) / 8))
            + "m");
    command.add("-XX:+UseSerialGC");
    // A search runs much code a few times each, and optimising it all would take longer than it
    // saves.
    command.add("-XX:Tier4InvocationThreshold=100000");
    command.add("-XX:Tier4MinInvocationThreshold=3000");
    command.add("-XX:Tier4CompileThreshold=1000000");
    command.add("-XX:Tier4BackEdgeThreshold=1000000");
    // For the same reason it inlines less: compiling is otherwise half of a short search.
    command.add("-XX:MaxInlineLevel=3");
    command.add("-XX:FreqInlineSize=70");
    command.add("-XX:InlineSmallCode=700");
    command.add("-XX:+ExitOnOutOfMemoryError");
    // A child leaves no file behind, and the JVM keeps off standard output, which holds the frames.
    command.add("-XX:-UsePerfData");
    command.add("-XX:+SuppressFatalErrorMessage");
    command.add("-XX:-CreateCoredumpOnCrash");
    command.add("-XX:+DisplayVMOutputToStderr");
    command.add("-Xlog:disable");
    command.add("-Djava.io.tmpdir=" + scratch);
    if (Runtime.version().feature() >= 22) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    cache.flag().ifPresent(command::add);
    List<String> classPath = new ArrayList<>(ownJars());
    cache.library().ifPresent(jar -> classPath.add(0, jar.toString()));
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    command.add(SolverMain.class.getName());
    command.add(scratch.toString());

    ProcessBuilder builder = new ProcessBuilder(command);
    // These are meant for the parent: a second collector, or an agent's port, would stop a child.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return builder;
  }

  private static Set<String> ownJars() throws IOException {
    Set<String> jars = new LinkedHashSet<>();
    for (Class<?> type : List.of(SolverMain.class, Formula.class, Context.class, TurnKey.class)) {
      try {
        jars.add(
            Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
      } catch (URISyntaxException | RuntimeException e) {
        throw new IOException(type.getName() + " does not come from a local jar or folder", e);
      }
    }
    return jars;
  }
}
