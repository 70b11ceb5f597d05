package org.megaspark.corpus;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.corpus.RoundRecord.Ending;
import org.megaspark.draw.PackedRegions;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.RoundResult;

/**
 * Writes one formula's folder. Files come first, then the record that names them, then the
 * manifest. Creating the record is the only commit point, so a crash leaves at most files that no
 * record names, and no step needs an atomic rename.
 */
public final class FormulaWriter {
  private final StoredFormula stored;
  private final Folder folder;
  private final Lease lease;
  private final int batch;
  private final List<SearchRecord> uncommitted = new ArrayList<>();
  private History history;
  private List<FormulaManifest.Column> columns = List.of();

  FormulaWriter(StoredFormula stored, Lease lease, Batch batch) throws IOException {
    this.stored = stored;
    this.folder = stored.folder();
    this.lease = lease;
    this.batch = batch.number();
    history = stored.rounds();
    // A manifest that counts more rounds shows that the last record was whole once.
    int whole = history.records().size();
    if (stored
        .storedManifest()
        .filter(manifest -> manifest.counts().rounds() > whole)
        .isPresent()) {
      throw new DamagedException(
          folder.folder(StoredFormula.ROUNDS), Folder.numbered(whole, StoredFormula.RECORD));
    }
  }

  public History history() {
    return history;
  }

  /** Every search so far, also those that no round names yet. */
  public List<SearchRecord> searches() {
    List<SearchRecord> searches = new ArrayList<>(history.searches());
    searches.addAll(uncommitted);
    return searches;
  }

  public Path samples() {
    return stored.samples();
  }

  /** Forgets a formula that has no rows, so that a changed input can take its folder. */
  public void reset() throws IOException {
    if (history.rows() > 0) {
      throw new IllegalStateException("Cannot reset " + folder + ": it has rows");
    }
    lease.check();
    folder.delete(Corpus.MANIFEST);
    // Last first, so that a crash leaves no gap.
    for (int number = history.records().size(); number >= 0; number--) {
      folder.folder(StoredFormula.ROUNDS).delete(Folder.numbered(number, StoredFormula.RECORD));
    }
    history = History.EMPTY;
  }

  /** Whether the script is absent, or no record vouches that it is whole. */
  public boolean needsScript() throws IOException {
    return history.last().isEmpty() || !folder.has(StoredFormula.SCRIPT);
  }

  public void storeScript(InputStream script) throws IOException {
    lease.check();
    folder.overwrite(StoredFormula.SCRIPT, script);
  }

  /** Takes up a broken-off run's whole files of regions, and removes its other leftovers. */
  public void recover(Origin origin, long target) throws IOException {
    Folder regions = folder.folder(StoredFormula.REGIONS);
    Optional<RegionFiles.Footer> footer = RegionFiles.footer(regions, searches().size());
    while (footer.isPresent() && footer.get().origin().matches(origin)) {
      uncommitted.add(footer.get().search());
      footer = RegionFiles.footer(regions, searches().size());
    }
    Folder rounds = folder.folder(StoredFormula.ROUNDS);
    String next = Folder.numbered(history.records().size(), StoredFormula.RECORD);
    if (rounds.has(next)) {
      lease.check();
      if (rounds.read(next, RoundRecord.class).isPresent()) {
        throw new IOException(
            "Cannot resume " + folder + ": an earlier run has just committed to it; try again");
      }
      rounds.delete(next);
    }
    if (!strays().isEmpty()) {
      // Their writer may only be paused, about to commit them. Taking its number makes that fail.
      commit(
          origin,
          target,
          null,
          0,
          history
              .last()
              .filter(last -> last.target() == target)
              .map(RoundRecord::ending)
              .orElse(null));
      sweep();
    }
  }

  /** The regions of {@link #searches}. */
  public PackedRegions regions() throws IOException {
    PackedRegions regions = new PackedRegions();
    for (SearchRecord search : searches()) {
      RegionFiles.read(folder.folder(StoredFormula.REGIONS), search, regions);
    }
    return regions;
  }

  /** Stores the next search with its encoded regions. The next round names it. */
  public void storeSearch(Origin origin, SearchRecord search, List<byte[]> regions)
      throws IOException {
    if (!regions.isEmpty()) {
      lease.check();
      int first = searches().stream().mapToInt(SearchRecord::regions).sum();
      RegionFiles.write(
          folder.folder(StoredFormula.REGIONS),
          new RegionFiles.Footer(Versions.FORMAT, origin, search),
          first,
          regions);
    }
    uncommitted.add(search);
  }

  /** Says what the next rows look like, in case their formula never gets to its ending. */
  public void describe(List<FormulaManifest.Column> described) {
    columns = described;
  }

  /** Commits a round, whose files are all in place. After a failure its fate is unknown. */
  public void commit(
      Origin origin,
      long target,
      @Nullable RoundResult draw,
      double drawSeconds,
      @Nullable Ending ending)
      throws IOException {
    if (draw != null) {
      requireInPlace(draw.files());
    }
    int number = history.records().size();
    String now = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    RoundRecord record =
        new RoundRecord(
            Versions.FORMAT,
            number,
            batch,
            now,
            origin,
            target,
            List.copyOf(uncommitted),
            draw,
            History.rounded(drawSeconds),
            ending,
            draw != null && ending == null && history.rows() == 0 ? columns : null);
    byte[] bytes = Json.bytes(record);
    lease.check();
    folder
        .folder(StoredFormula.ROUNDS)
        .create(Folder.numbered(number, StoredFormula.RECORD), bytes);
    history = history.with(record);
    uncommitted.clear();
  }

  /** Executors that write to disks of their own report files that the corpus does not have. */
  private void requireInPlace(List<SampleFile> files) throws IOException {
    Folder samples = folder.folder(StoredFormula.SAMPLES);
    Map<String, Long> lengths = new HashMap<>();
    samples.entries().forEach(entry -> lengths.put(entry.getPath().getName(), entry.getLen()));
    for (SampleFile file : files) {
      if (lengths.getOrDefault(file.name(), -1L) != file.bytes()) {
        throw new IOException(
            "Cannot find "
                + samples
                + "/"
                + file.name()
                + " as its task wrote it; on a cluster, --out must be storage that all machines share");
      }
    }
  }

  /** Removes the files that no record names, such as those of a failed task. */
  public void sweep() throws IOException {
    List<String> strays = strays();
    if (!strays.isEmpty()) {
      lease.check();
      for (String stray : strays) {
        folder.delete(stray);
      }
    }
  }

  /** Brings the manifest of a finished formula up to date with the records. */
  public void publish() throws IOException {
    byte[] manifest = Json.bytes(history.manifest());
    if (folder.read(Corpus.MANIFEST).filter(old -> Arrays.equals(old, manifest)).isEmpty()) {
      lease.check();
      folder.replace(Corpus.MANIFEST, new ByteArrayInputStream(manifest));
    }
  }

  private List<String> strays() throws IOException {
    Set<String> named = new HashSet<>();
    history.files().forEach(file -> named.add(StoredFormula.SAMPLES + "/" + file.name()));
    for (SearchRecord search : searches()) {
      if (search.regions() > 0) {
        named.add(StoredFormula.REGIONS + "/" + RegionFiles.name(search));
      }
    }
    List<String> strays = new ArrayList<>();
    for (String part : List.of(StoredFormula.SAMPLES, StoredFormula.REGIONS)) {
      for (String name : folder.folder(part).names()) {
        if (!named.contains(part + "/" + name)) {
          strays.add(part + "/" + name);
        }
      }
    }
    return strays;
  }
}
