package org.megaspark.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.megaspark.corpus.Locations;
import org.megaspark.corpus.RefusedException;

/**
 * Turns arguments into inputs. An argument is {@code -}, a file, a folder or a glob. A path that
 * exists is never read as a glob, so names with brackets need no escapes.
 */
public final class Inputs {
  private static final String STANDARD_INPUT = "-";

  /** More than any script may have, so what is cut here is refused later for its size. */
  private static final int MOST_PIPED_BYTES = 300 << 20;

  private final Configuration hadoop;

  /** By source. Until all are found, a file's name is its whole path. */
  private final Map<String, Input> files = new LinkedHashMap<>();

  private final Map<String, Input> piped = new LinkedHashMap<>();

  /** The folder that each argument's files lie in or under. */
  private final List<List<String>> bases = new ArrayList<>();

  private Inputs(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  /**
   * The inputs in the order of the arguments, each once.
   *
   * @throws RefusedException if an argument leads to no script
   */
  public static List<Input> find(List<String> arguments, Configuration hadoop) throws IOException {
    Inputs inputs = new Inputs(hadoop);
    for (String argument : arguments) {
      inputs.add(argument);
    }
    int shared = sharedLength(inputs.bases);
    List<Input> all = new ArrayList<>();
    for (Input file : inputs.files.values()) {
      List<String> name = file.name().subList(shared, file.name().size());
      all.add(new Input(file.source(), name, file.length(), file.content()));
    }
    all.addAll(inputs.piped.values());
    return all;
  }

  private void add(String argument) throws IOException {
    if (piped.containsKey(argument)) {
      return;
    }
    if (argument.equals(STANDARD_INPUT)) {
      addPiped(argument, "stdin", System.in);
      return;
    }
    Path path = Locations.path(argument);
    if (!Locations.isUri(argument) && isPipe(java.nio.file.Path.of(argument))) {
      try (InputStream pipe = Files.newInputStream(java.nio.file.Path.of(argument))) {
        addPiped(argument, path.getName(), pipe);
      }
      return;
    }
    FileSystem fileSystem = Locations.fileSystem(path, hadoop);
    Listing.Found found = new Listing(fileSystem).find(fileSystem.makeQualified(path), argument);
    bases.add(parts(found.base()));
    for (FileStatus file : found.files()) {
      Path place = file.getPath();
      String source = Locations.text(place);
      files.putIfAbsent(
          source, new Input(source, parts(place), file.getLen(), () -> fileSystem.open(place)));
    }
  }

  private static boolean isPipe(java.nio.file.Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private void addPiped(String source, String name, InputStream pipe) throws IOException {
    byte[] bytes = pipe.readNBytes(MOST_PIPED_BYTES);
    piped.put(
        source,
        new Input(source, List.of(name), bytes.length, () -> new ByteArrayInputStream(bytes)));
  }

  private static List<String> parts(Path path) {
    return Arrays.stream(path.toUri().getPath().split("/", -1))
        .filter(part -> !part.isEmpty())
        .toList();
  }

  private static int sharedLength(List<List<String>> paths) {
    int shared = paths.stream().mapToInt(List::size).min().orElse(0);
    for (List<String> path : paths) {
      while (!path.subList(0, shared).equals(paths.get(0).subList(0, shared))) {
        shared--;
      }
    }
    return shared;
  }
}
