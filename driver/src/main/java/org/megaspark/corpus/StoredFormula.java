package org.megaspark.corpus;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.draw.PackedRegions;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.History;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.SearchRecord;
import org.megaspark.parquet.SampleFile;
import org.megaspark.script.StoredScript;
import org.megaspark.storage.DamagedException;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Sha256;

/** One formula's folder, for reading. Each call reads the storage afresh. */
public final class StoredFormula {

  static final String ROUNDS = "rounds";
  static final String REGIONS = "regions";
  static final String SAMPLES = "samples";

  private static final String RESTORE_SCRIPT =
      "'megaspark sample INPUT --out CORPUS --resume' restores it";
  private static final String REBUILD = "'megaspark sample --out CORPUS --resume' rebuilds it";

  private final String id;
  private final Folder folder;

  StoredFormula(Folder root, String id) throws IOException {
    if (Arrays.stream(id.split("/", -1)).anyMatch(StoredFormula::leavesFolder)) {
      throw new IOException("Invalid formula id in " + root + ": " + id);
    }
    this.id = id;
    this.folder = root.folder(id);
  }

  /** The folder's path inside the corpus. */
  public String id() {
    return id;
  }

  /** The name of the input's copy. If it is lost, that goes by the input's name. */
  public String scriptName() throws IOException {
    Optional<ScriptFile> stored = ScriptFile.in(folder);
    return (stored.isPresent()
            ? stored.get()
            : ScriptFile.named(origin().map(Origin::source).orElse("")))
        .fileName();
  }

  /** The bytes of the script, unchecked. */
  public byte[] script() throws IOException {
    try (InputStream in = openScript()) {
      return in.readAllBytes();
    }
  }

  /** The bytes of the script, which must be those that the manifest names. */
  public byte[] script(FormulaManifest manifest) throws IOException {
    String name = scriptName();
    Optional<byte[]> script = folder.read(name);
    if (script.isEmpty()) {
      throw new DamagedException(folder, name, "is missing", RESTORE_SCRIPT);
    }
    if (!Sha256.text(script.get()).equals(manifest.sha256())) {
      throw new DamagedException(folder, name, "has changed: its SHA-256 differs", RESTORE_SCRIPT);
    }
    return script.get();
  }

  /** The same, in the form that {@link StoredScript} reads with just the symbols of the rows. */
  public byte[] scriptOfRows(FormulaManifest manifest) throws IOException {
    byte[] script = script(manifest);
    // Release 0.1.0 lists no columns until the formula's work ends.
    OptionalInt columns =
        manifest.columns().isEmpty()
            ? SearchRecord.symbols(rounds().searches())
            : OptionalInt.of(manifest.columns().size());
    return columns.isPresent() ? StoredScript.bytes(script, columns.getAsInt()) : script;
  }

  /** Whether the script is there, with this digest. It may be too large to hold. */
  boolean hasScript(String sha256) throws IOException {
    try (InputStream in = openScript()) {
      return Sha256.text(in).equals(sha256);
    } catch (FileNotFoundException absent) {
      return false;
    }
  }

  /** 0 if the script is lost, which is the formula's failure and not its run's. */
  public long scriptLength() throws IOException {
    try {
      return folder.fileSystem().getFileStatus(folder.file(scriptName())).getLen();
    } catch (FileNotFoundException absent) {
      return 0;
    }
  }

  public InputStream openScript() throws IOException {
    return folder.open(scriptName());
  }

  /** The manifest; where the file is absent or torn, what the round records make of it. */
  public FormulaManifest manifest() throws IOException {
    Optional<FormulaManifest> stored = storedManifest();
    if (stored.isPresent()) {
      long listed = stored.get().files().stream().mapToLong(FormulaManifest.DataFile::rows).sum();
      if (listed != stored.get().rows()) {
        String fault =
            "claims %d rows, and its files add up to %d".formatted(stored.get().rows(), listed);
        throw new DamagedException(folder, Corpus.MANIFEST, fault, REBUILD);
      }
      return stored.get();
    }
    History history = rounds();
    if (history.records().isEmpty()) {
      throw new IOException(
          "Cannot read " + folder + ": it has no manifest and no round; pass --resume to its run");
    }
    return history.manifest();
  }

  /** The manifest as it is stored; empty if it is absent or torn. */
  public Optional<FormulaManifest> storedManifest() throws IOException {
    try {
      return Json.read(folder, Corpus.MANIFEST, FormulaManifest.class);
    } catch (DamagedException e) {
      throw e.withRemedy(REBUILD);
    }
  }

  public Path samples() {
    return folder.file(SAMPLES);
  }

  /** The files that the manifest lists, in the order of the rows. */
  public List<Path> files() throws IOException {
    return files(manifest()).stream()
        .map(file -> folder.folder(SAMPLES).file(file.name()))
        .toList();
  }

  /** The same as a manifest records them, each with a name that stays inside {@link #samples}. */
  public List<SampleFile> files(FormulaManifest manifest) throws IOException {
    List<SampleFile> files = new ArrayList<>();
    for (FormulaManifest.DataFile file : manifest.files()) {
      if (leavesFolder(file.name())) {
        throw new DamagedException(
            folder, Corpus.MANIFEST, "has an invalid file name: " + file.name(), REBUILD);
      }
      files.add(file.sampleFile());
    }
    return files;
  }

  /** The size of everything in {@link #samples}, by name. */
  public SortedMap<String, Long> sampleSizes() throws IOException {
    return new TreeMap<>(new RowFiles(folder.folder(SAMPLES)).sizes());
  }

  /** The regions of the committed rounds, in their stored order. */
  public PackedRegions regions() throws IOException {
    PackedRegions regions = new PackedRegions();
    for (SearchRecord search : allRounds().searches()) {
      RegionFiles.read(folder.folder(REGIONS), search, regions);
    }
    return regions;
  }

  /** The same as {@link #rounds}, but fails if the manifest shows that some are lost or changed. */
  History allRounds() throws IOException {
    // The manifest is read first, since a run may be adding to both.
    Optional<FormulaManifest.Counts> counted = countsInManifest();
    History history = rounds();
    if (counted.isPresent()) {
      roundFiles().check(history, counted.get());
    }
    return history;
  }

  private Optional<FormulaManifest.Counts> countsInManifest() throws IOException {
    try {
      return storedManifest().map(FormulaManifest::counts);
    } catch (DamagedException rebuiltByTheRun) {
      return Optional.empty();
    }
  }

  /** The committed rounds. */
  public History rounds() throws IOException {
    return roundFiles().read();
  }

  private RoundFiles roundFiles() {
    return new RoundFiles(folder.folder(ROUNDS));
  }

  /** What the first round was made from; empty before there is one. */
  public Optional<Origin> origin() throws IOException {
    return Json.read(folder.folder(ROUNDS), RoundFiles.name(0), RoundRecord.class)
        .map(RoundRecord::origin);
  }

  Folder folder() {
    return folder;
  }

  private static boolean leavesFolder(@Nullable String name) {
    return name == null
        || name.isEmpty()
        || name.equals(".")
        || name.equals("..")
        || name.contains("/");
  }
}
