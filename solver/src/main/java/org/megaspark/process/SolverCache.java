package org.megaspark.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.ScriptReader;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.Strategy;
import org.megaspark.term.Formula;

/**
 * Files that make a child start sooner: Z3's library uncompressed, and a class-data archive of what
 * a search loads. The launcher has {@link #main} write them once. A child works without them.
 *
 * @param library a jar to put first on the child's class path
 * @param flag tells the child's JVM to read, or to write, the archive
 */
record SolverCache(Optional<Path> library, Optional<String> flag) {
  private static final String FOLDER_PROPERTY = "megaspark.cache";

  // A rehearsal only has to load the classes of each phase, so it is small and short.
  private static final long REHEARSAL_BYTES = 1L << 30;
  private static final Duration REHEARSAL_LIMIT = Duration.ofSeconds(5);
  private static final long REHEARSAL_ROWS = 50;

  /** The cache in the folder that the launcher named, or an empty one. */
  static SolverCache ofLauncher() {
    String folder = System.getProperty(FOLDER_PROPERTY);
    return folder == null
        ? new SolverCache(Optional.empty(), Optional.empty())
        : in(Path.of(folder), "-XX:SharedArchiveFile=");
  }

  private static SolverCache in(Path folder, String flag) {
    return new SolverCache(
        Optional.of(folder.resolve("z3.jar")), Optional.of(flag + folder.resolve("solver.jsa")));
  }

  /** The arguments are the folder to fill, and scripts to rehearse on. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ScriptException {
    SolverCache cache = in(Path.of(arguments[0]), "-XX:ArchiveClassesAtExit=");
    StoredZ3.write(cache.library().orElseThrow());
    try (Child child = Child.start(REHEARSAL_BYTES, cache)) {
      for (String file : Arrays.asList(arguments).subList(1, arguments.length)) {
        byte[] script = Files.readAllBytes(Path.of(file));
        SearchRequest request = rehearsal(ScriptReader.read(script).formula());
        new Supervisor(child, REHEARSAL_BYTES, request, new IgnoringListener()).run(script);
      }
      child.retire();
    }
  }

  private static SearchRequest rehearsal(Formula formula) {

    return new SearchRequest(
        formula,
        Strategy.AUTO,
        1,
        OptionalInt.empty(),
        List.of(),
        REHEARSAL_LIMIT,
        REHEARSAL_ROWS,
        Optional.empty(),
        List.of());
  }

  private static final class IgnoringListener implements SearchListener {
    @Override
    public void widths(Widths widths) {}

    @Override
    public void region(Region region) {}
  }
}
