package org.megaspark.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.megaspark.history.CorpusManifest;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;

/** A corpus, open for reading. Reading takes no lease and changes nothing. */
public final class Corpus {
  static final String MANIFEST = "manifest.json";

  /** The folder of the leases, which also marks a corpus. */
  public static final String LEASES = "_lease";

  static final String BATCHES = "_batches";

  private final Folder root;
  private final Optional<CorpusManifest> manifest;

  private Corpus(Folder root, Optional<CorpusManifest> manifest) {
    this.root = root;
    this.manifest = manifest;
  }

  /**
   * Opens the corpus at a local path or Hadoop URI.
   *
   * @throws RefusedException if there is none, or its format is newer than this build's
   */
  public static Corpus open(String location, Configuration hadoop) throws IOException {
    Folder root = Locations.folder(location, hadoop);
    if (!root.fileSystem().exists(root.path())) {
      String reason = Locations.brokenLink(root.path()).orElse("no such folder");
      throw new RefusedException(
          "Cannot open corpus " + location + ": " + reason + "; give the --out of a run");
    }
    if (root.fileSystem().getFileStatus(root.path()).isDirectory()
        && ScriptFile.in(root).isPresent()
        && root.has(StoredFormula.ROUNDS)) {
      throw new RefusedException(
          "Cannot open corpus "
              + location
              + ": it is one formula's folder; give the --out of its run");
    }
    return of(root)
        .orElseThrow(
            () ->
                new RefusedException(
                    "Cannot open corpus "
                        + location
                        + ": megaspark did not write it; give the --out of a run"));
  }

  /** Empty unless the folder shows a sign that only a run leaves. */
  static Optional<Corpus> of(Folder root) throws IOException {
    if (!root.fileSystem().getFileStatus(root.path()).isDirectory()
        || ScriptFile.in(root).isPresent()) {
      return Optional.empty();
    }
    Corpus corpus = new Corpus(root, Json.read(root, MANIFEST, CorpusManifest.class));
    if (corpus.manifest.isPresent() || root.has(LEASES) || root.has(BATCHES)) {
      return Optional.of(corpus);
    }
    for (StoredFormula formula : corpus.formulas()) {
      if (formula.origin().isPresent()) {
        // The records alone also show from above a corpus, and from inside one.
        return above(formula.folder()).isEmpty() ? Optional.of(corpus) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /**
   * The corpus that a formula's folder belongs to: the nearest that is marked, or else its parent.
   */
  public static Path around(Path formula, Configuration hadoop) throws IOException {
    return above(new Folder(Locations.fileSystem(formula, hadoop), formula))
        .orElse(formula.getParent());
  }

  private static Optional<Path> above(Folder folder) {
    for (Path path = folder.path().getParent(); path != null; path = path.getParent()) {
      Folder parent = new Folder(folder.fileSystem(), path);
      try {
        if (parent.has(LEASES)
            || parent.has(BATCHES)
            || Json.read(parent, MANIFEST, CorpusManifest.class).isPresent()) {
          return Optional.of(path);
        }
      } catch (IOException | RefusedException notOurs) {
        // A folder above may be closed to us, or hold some other program's manifest.
      }
    }
    return Optional.empty();
  }

  /** Whether a folder with these entries is one that a run has written to. */
  public static boolean isMarked(List<FileStatus> entries) {
    return holds(entries, LEASES);
  }

  public Path path() {
    return root.path();
  }

  /** The top manifest; empty if no run has ended yet, or if it is torn. */
  public Optional<CorpusManifest> manifest() {
    return manifest;
  }

  /** The formulas that have a folder, and those that the top manifest says should, by id. */
  public List<StoredFormula> formulas() throws IOException {
    SortedSet<String> ids = new TreeSet<>(folders(root));
    for (CorpusManifest.Summary summary :
        manifest.map(CorpusManifest::formulas).orElse(List.of())) {
      if (summary.sha256() != null) {
        ids.add(summary.id());
      }
    }
    List<StoredFormula> formulas = new ArrayList<>();
    for (String id : ids) {
      formulas.add(new StoredFormula(root, id));
    }
    return formulas;
  }

  /** The ids of the folders that hold a script, but for those of a corpus within this one. */
  static List<String> folders(Folder root) throws IOException {
    List<String> ids = new ArrayList<>();
    for (List<String> level = subfolders("", root.entries()); !level.isEmpty(); ) {
      List<List<FileStatus>> listings = Requests.each(level, id -> root.folder(id).entries());
      List<String> next = new ArrayList<>();
      for (int i = 0; i < level.size(); i++) {
        if (listings.get(i).stream().anyMatch(ScriptFile::is)) {
          ids.add(level.get(i));
        } else if (!isMarked(listings.get(i))) {
          next.addAll(subfolders(level.get(i) + "/", listings.get(i)));
        }
      }
      level = next;
    }
    ids.sort(null);
    return ids;
  }

  private static List<String> subfolders(String prefix, List<FileStatus> entries) {
    return entries.stream()
        .filter(FileStatus::isDirectory)
        .map(entry -> entry.getPath().getName())
        .filter(name -> !name.startsWith("_") && !name.startsWith("."))
        .map(name -> prefix + name)
        .toList();
  }

  private static boolean holds(List<FileStatus> entries, String name) {
    return entries.stream().anyMatch(entry -> entry.getPath().getName().equals(name));
  }
}
