package org.megaspark.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;
import org.megaspark.unpack.Suffixes;

/**
 * Finds the scripts at one path: a file, those under a folder, or those that a glob matches.
 * Hadoop's own globber fails on any folder that holds a name with a colon, and lacks {@code **}.
 * Hidden names and corpora are passed over, so a run never takes its own output for input.
 */
final class Listing {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");
  private static final String ANY_FOLDERS = "**";

  /**
   * The files, in order of their paths, and the deepest folder that the argument spells out.
   *
   * @param isNamedFile whether the argument is the path of the one file
   */
  record Found(Path base, List<FileStatus> files, boolean isNamedFile) {}

  private final FileSystem fileSystem;
  private final Folders folders;
  private final List<FileStatus> files = new ArrayList<>();
  private final Set<String> visited = new HashSet<>();

  Listing(FileSystem fileSystem, Requests requests) {
    this.folders = new Folders(fileSystem, requests);
    this.fileSystem = fileSystem;
  }

  Found find(Path path, String argument) throws IOException {
    List<String> patterns = new ArrayList<>();
    Path base = path;
    Optional<FileStatus> start = status(base);
    for (; start.isEmpty() && !base.isRoot(); start = status(base)) {
      patterns.add(0, base.getName());
      base = base.getParent();
    }
    Optional<String> link = patterns.isEmpty() ? Optional.empty() : Locations.brokenLink(path);
    if (link.isPresent()
        || start.isEmpty()
        || (!patterns.isEmpty() && patterns.stream().noneMatch(GLOB.asPredicate()))) {
      String reason = link.orElse("no such file or folder");
      throw new RefusedException("Cannot read " + argument + ": " + reason + "; check the path");
    }
    expect(start.get(), patterns);
    match(start.get(), patterns);
    if (files.isEmpty()) {
      String reason =
          patterns.isEmpty()
              ? "the folder holds no *.smt2, *.cnf or *.dimacs file, and archives in it are not opened"
              : "no file matches";
      throw new RefusedException("Cannot read " + argument + ": " + reason + "; check the path");
    }
    boolean isNamedFile = !start.get().isDirectory();
    return new Found(isNamedFile ? base.getParent() : base, files, isNamedFile);
  }

  /** Starts on the listings that {@link #match} will want. */
  private void expect(FileStatus entry, List<String> patterns) {
    if (entry.isDirectory()) {
      if (patterns.isEmpty() || patterns.get(0).equals(ANY_FOLDERS)) {
        folders.expectTree(entry.getPath());
      } else {
        folders.expect(entry.getPath());
      }
    }
  }

  private void match(FileStatus entry, List<String> patterns) throws IOException {
    if (!entry.isDirectory()) {
      if (patterns.isEmpty()) {
        files.add(entry);
      }
    } else if (isFirstVisit(entry.getPath(), patterns)) {
      if (patterns.isEmpty() || patterns.equals(List.of(ANY_FOLDERS))) {
        search(entry.getPath());
      } else {
        descend(entry, patterns);
      }
    }
  }

  private void search(Path folder) throws IOException {
    for (FileStatus entry : folders.entries(folder)) {
      if (entry.isDirectory() || Suffixes.SCRIPT.matcher(entry.getPath().getName()).find()) {
        match(entry, List.of());
      }
    }
  }

  private void descend(FileStatus folder, List<String> patterns) throws IOException {
    String first = patterns.get(0);
    List<String> rest = patterns.subList(1, patterns.size());
    if (first.equals(ANY_FOLDERS)) {
      match(folder, rest);
      for (FileStatus entry : folders.entries(folder.getPath())) {
        match(entry, patterns);
      }
      return;
    }
    GlobFilter filter = filter(first);
    List<FileStatus> matches =
        folders.entries(folder.getPath()).stream()
            .filter(entry -> filter.accept(entry.getPath()))
            .toList();
    matches.forEach(entry -> expect(entry, rest));
    for (FileStatus entry : matches) {
      match(entry, rest);
    }
  }

  private static GlobFilter filter(String pattern) {
    try {
      return new GlobFilter(pattern);
    } catch (IOException e) {
      throw new RefusedException(
          "Cannot read " + pattern + ": it is neither a file nor a valid glob; check the path");
    }
  }

  /** Symbolic links can lead in a circle. */
  private boolean isFirstVisit(Path folder, List<String> patterns) throws IOException {
    String real =
        fileSystem instanceof RawLocalFileSystem local
            ? local.pathToFile(folder).getCanonicalPath()
            : folder.toString();
    return visited.add(patterns.size() + real);
  }

  private Optional<FileStatus> status(Path path) throws IOException {
    try {
      return Optional.of(fileSystem.getFileStatus(path));
    } catch (FileNotFoundException | IllegalArgumentException absentOrNoNameThere) {
      return Optional.empty();
    }
  }
}
