package org.megaspark.input;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.megaspark.corpus.Corpus;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;
import org.megaspark.unpack.Archives;
import org.megaspark.unpack.GivenFile;
import org.megaspark.unpack.Member;
import org.megaspark.unpack.Suffixes;

/**
 * Turns arguments into inputs. An argument is {@code -}, a file, a folder or a glob. A path that
 * exists is never read as a glob, so names with brackets need no escapes. An archive is a folder,
 * unless it only lies in one: the search of a folder takes no name but a script's.
 */
public final class Inputs {
  private static final String STANDARD_INPUT = "-";

  /** What one argument leads to. */
  private record Place(FileSystem fileSystem, Listing.Found found) {}

  /** A script or an archive. A pipe's path is just its name. */
  private record Given(GivenFile file, List<String> path) {}

  /** By source. */
  private final Map<String, Given> files = new LinkedHashMap<>();

  private final Map<String, Given> piped = new LinkedHashMap<>();

  private final List<Place> places = new ArrayList<>();

  /** The scripts of each file that is an archive, by its source. */
  private final Map<String, List<Member>> members = new HashMap<>();

  /** How often each source has been given out. */
  private final Map<String, Integer> uses = new HashMap<>();

  private Inputs() {}

  /**
   * The inputs in the order of the arguments, each once. Those of an archive are in its own order,
   * and are best read so: see {@link Turns}.
   *
   * @throws RefusedException if an argument leads to no script, or to an archive that is damaged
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
    inputs.listArchives();
    int shared = sharedLength(inputs.places.stream().map(inputs::base).toList());
    List<Input> all = new ArrayList<>();
    inputs.files.values().forEach(file -> all.addAll(inputs.scripts(file, shared)));
    inputs.piped.values().forEach(pipe -> all.addAll(inputs.scripts(pipe, inputs.shared(pipe))));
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
    places.add(place);
    for (FileStatus file : place.found().files()) {
      Path path = file.getPath();
      String source = Locations.text(path);
      GivenFile stored =
          new GivenFile(source, file.getLen(), offset -> open(place.fileSystem(), path, offset));
      files.putIfAbsent(source, new Given(stored, parts(path)));
    }
  }

  private void listArchives() throws IOException {
    Archives archives = new Archives(Corpus.LEASES);
    List<GivenFile> all =
        Stream.concat(files.values().stream(), piped.values().stream()).map(Given::file).toList();
    List<Optional<List<Member>>> found = Requests.each(all, archives::scripts);
    for (int i = 0; i < all.size(); i++) {
      String source = all.get(i).source();
      found.get(i).ifPresent(scripts -> members.put(source, scripts));
      uses.put(source, 1);
    }
    for (Place place : places) {
      requireScript(
          place.found().files().stream().map(file -> Locations.text(file.getPath())).toList());
    }
    piped.keySet().forEach(pipe -> requireScript(List.of(pipe)));
  }

  /** A glob may match an archive of other things, as it may a folder of them. */
  private void requireScript(List<String> sources) {
    if (sources.stream().allMatch(source -> List.of().equals(members.get(source)))) {
      throw Archives.noScriptIn(sources.get(0));
    }
  }

  /** The folder that an argument's scripts lie in or under. */
  private List<String> base(Place place) {
    Listing.Found found = place.found();
    Path first = found.files().get(0).getPath();
    return parts(
        found.isNamedFile() && members.containsKey(Locations.text(first)) ? first : found.base());
  }

  /** A pipe's name is a script's, but says nothing of an archive's members. */
  private int shared(Given pipe) {
    return members.containsKey(pipe.file().source()) ? 1 : 0;
  }

  /** A file's scripts, named without the first {@code shared} parts of its path. */
  private List<Input> scripts(Given given, int shared) {
    GivenFile file = given.file();
    List<String> name = new ArrayList<>(given.path().subList(shared, given.path().size()));
    List<Member> inside = members.get(file.source());
    if (inside == null) {
      return List.of(new Input(file.source(), List.copyOf(name), file.length(), file::open));
    }
    if (!name.isEmpty()) {
      name.add(Suffixes.ARCHIVE.matcher(name.remove(name.size() - 1)).replaceFirst(""));
    }
    List<Input> scripts = new ArrayList<>();
    for (Member member : inside) {
      List<String> path = Stream.concat(name.stream(), member.name().parts().stream()).toList();
      scripts.add(new Input(ownSource(member), path, member.size(), member::open, member));
    }
    return scripts;
  }

  /** A corpus knows an input by its source, so a path that comes again gets a number. */
  private String ownSource(Member member) {
    int use = uses.merge(member.source(), 1, Integer::sum);
    if (use == 1) {
      return member.source();
    }
    String numbered = member.archive() + "!" + use + "/" + member.name().text();
    return uses.putIfAbsent(numbered, 1) == null ? numbered : ownSource(member);
  }

  private static InputStream open(FileSystem fileSystem, Path file, long offset)
      throws IOException {
    FSDataInputStream in;
    try {
      in = fileSystem.open(file);
    } catch (FileNotFoundException e) {
      throw Locations.brokenLink(file).map(FileNotFoundException::new).orElse(e);
    }
    try {
      if (offset > 0) {
        in.seek(offset);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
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
    piped.put(
        argument,
        argument.equals(STANDARD_INPUT)
            ? new Given(GivenFile.piped(argument, System.in), List.of("stdin"))
            : new Given(
                GivenFile.local(argument, java.nio.file.Path.of(argument)),
                List.of(Locations.path(argument).getName())));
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
