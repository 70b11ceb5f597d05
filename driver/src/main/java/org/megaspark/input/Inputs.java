package org.megaspark.input;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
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
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;

/**
 * Turns arguments into inputs. An argument is {@code -}, a file, a folder or a glob. A path that
 * exists is never read as a glob, so names with brackets need no escapes.
 */
public final class Inputs {
  private static final String STANDARD_INPUT = "-";

  /** More than any script may have, so what is cut here is refused later for its size. */
  private static final int MOST_PIPED_BYTES = 300 << 20;

  /** What one argument leads to. */
  private record Place(FileSystem fileSystem, Listing.Found found) {}

  /** By source. Until all are found, a file's name is its whole path. */
  private final Map<String, Input> files = new LinkedHashMap<>();

  private final Map<String, Input> piped = new LinkedHashMap<>();

  /** The folder that each argument's files lie in or under. */
  private final List<List<String>> bases = new ArrayList<>();

  private Inputs() {}

  /**
   * The inputs in the order of the arguments, each once.
   *
   * @throws RefusedException if an argument leads to no script
   */
  public static List<Input> find(List<String> arguments, Configuration hadoop) throws IOException {
    Inputs inputs = new Inputs();
    List<String> paths = new ArrayList<>();
    for (String argument : arguments) {
      if (isPipe(argument)) {
        inputs.addPiped(argument);
      } else {
        paths.add(argument);
      }
    }
    try (Requests listings = new Requests()) {
      Requests.each(paths, path -> place(path, hadoop, listings)).forEach(inputs::add);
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

  /** The arguments as a later run in another folder could use them. A pipe is gone by then. */
  public static List<String> lasting(List<String> arguments) {
    return arguments.stream()
        .filter(argument -> !isPipe(argument))
        .map(argument -> Locations.text(Locations.path(argument)))
        .toList();
  }

  private static Place place(String argument, Configuration hadoop, Requests listings)
      throws IOException {
    Path path = Locations.path(argument);
    FileSystem fileSystem = Locations.fileSystem(path, hadoop);
    return new Place(
        fileSystem,
        new Listing(fileSystem, listings).find(fileSystem.makeQualified(path), argument));
  }

  private void add(Place place) {
    FileSystem fileSystem = place.fileSystem();
    bases.add(parts(place.found().base()));
    for (FileStatus file : place.found().files()) {
      Path path = file.getPath();
      String source = Locations.text(path);
      files.putIfAbsent(
          source, new Input(source, parts(path), file.getLen(), () -> open(fileSystem, path)));
    }
  }

  private static InputStream open(FileSystem fileSystem, Path file) throws IOException {
    try {
      return fileSystem.open(file);
    } catch (FileNotFoundException e) {
      throw Locations.brokenLink(file).map(FileNotFoundException::new).orElse(e);
    }
  }

  private static boolean isPipe(String argument) {
    if (Locations.isUri(argument)) {
      return false;
    }
    File file = new File(argument);
    return argument.equals(STANDARD_INPUT)
        || (file.exists() && !file.isFile() && !file.isDirectory());
  }

  private void addPiped(String argument) throws IOException {
    if (piped.containsKey(argument)) {
      return;
    }
    if (argument.equals(STANDARD_INPUT)) {
      addPiped(argument, "stdin", System.in);
      return;
    }
    try (InputStream pipe = Files.newInputStream(java.nio.file.Path.of(argument))) {
      addPiped(argument, Locations.path(argument).getName(), pipe);
    }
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
