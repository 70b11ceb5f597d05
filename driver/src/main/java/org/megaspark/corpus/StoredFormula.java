package org.megaspark.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.megaspark.draw.PackedRegions;

/** One formula's folder, for reading. Each call reads the storage afresh. */
public final class StoredFormula {
  static final String SCRIPT = "formula.smt2";
  static final String ROUNDS = "rounds";
  static final String REGIONS = "regions";
  static final String SAMPLES = "samples";
  static final String RECORD = ".json";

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

  /** The bytes of {@code formula.smt2}. */
  public byte[] script() throws IOException {
    try (InputStream in = openScript()) {
      return in.readAllBytes();
    }
  }

  public long scriptLength() throws IOException {
    return folder.fileSystem().getFileStatus(folder.file(SCRIPT)).getLen();
  }

  public InputStream openScript() throws IOException {
    return folder.open(SCRIPT);
  }

  /** The manifest; where the file is absent or torn, what the round records make of it. */
  public FormulaManifest manifest() throws IOException {
    Optional<FormulaManifest> stored = storedManifest();
    if (stored.isPresent()) {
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
    return folder.read(Corpus.MANIFEST, FormulaManifest.class);
  }

  public Path samples() {
    return folder.file(SAMPLES);
  }

  /** The files that the manifest lists, in the order of the rows. */
  public List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (FormulaManifest.DataFile file : manifest().files()) {
      if (leavesFolder(file.name())) {
        throw new IOException(
            "Invalid file name in the manifest of " + folder + ": " + file.name());
      }
      files.add(folder.folder(SAMPLES).file(file.name()));
    }
    return files;
  }

  /** The regions of the committed rounds, in their stored order. */
  public PackedRegions regions() throws IOException {
    PackedRegions regions = new PackedRegions();
    for (SearchRecord search : rounds().searches()) {
      RegionFiles.read(folder.folder(REGIONS), search, regions);
    }
    return regions;
  }

  /** The committed rounds. A torn last record was never committed; any other gap is damage. */
  public History rounds() throws IOException {
    Folder rounds = folder.folder(ROUNDS);
    List<Integer> numbers = rounds.numbers(RECORD);
    List<RoundRecord> records = new ArrayList<>();
    for (int number = 0; number < numbers.size(); number++) {
      String name = Folder.numbered(number, RECORD);
      Optional<RoundRecord> record = rounds.read(name, RoundRecord.class);
      if (record.isEmpty() && number != numbers.get(numbers.size() - 1)) {
        throw new DamagedException(rounds, name);
      }
      record.ifPresent(records::add);
    }
    return new History(records);
  }

  /** What the first round was made from; empty before there is one. */
  public Optional<Origin> origin() throws IOException {
    return folder
        .folder(ROUNDS)
        .read(Folder.numbered(0, RECORD), RoundRecord.class)
        .map(RoundRecord::origin);
  }

  Folder folder() {
    return folder;
  }

  private static boolean leavesFolder(String name) {
    return name.isEmpty() || name.equals(".") || name.equals("..") || name.contains("/");
  }
}
