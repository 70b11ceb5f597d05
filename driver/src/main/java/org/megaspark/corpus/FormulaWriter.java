package org.megaspark.corpus;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.draw.PackedRegions;
import org.megaspark.format.RecordChecksum;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.History;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.RoundRecord.Ending;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Versions;
import org.megaspark.parquet.Damage;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.FileNames;
import org.megaspark.round.RoundResult;
import org.megaspark.storage.Folder;

/**
 * Writes one formula's folder. Files come first, then the record that names them, then the
 * manifest. Creating the record is the only commit point, so a crash leaves at most files that no
 * record names, and no step needs an atomic rename.
 */
public final class FormulaWriter {
  private final StoredFormula stored;
  private final Folder folder;
  private final RowFiles rows;
  private final Lease lease;
  private final int batch;
  private final List<SearchRecord> uncommitted = new ArrayList<>();
  private History history;
  private List<FormulaManifest.Column> columns = List.of();

  FormulaWriter(StoredFormula stored, Lease lease, CommandBatch batch) throws IOException {
    this.stored = stored;
    this.folder = stored.folder();
    this.lease = lease;
    this.batch = batch.number();
    rows = new RowFiles(folder.folder(StoredFormula.SAMPLES));
    history = stored.allRounds();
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
      folder.folder(StoredFormula.ROUNDS).delete(RoundFiles.name(number));
    }
    history = History.EMPTY;
  }

  /** Whether the stored script is there, with this digest. */
  public boolean hasScript(String sha256) throws IOException {
    return stored.hasScript(sha256);
  }

  public String scriptName() throws IOException {
    return stored.scriptName();
  }

  /** Replaces the stored script, under whichever name that was. */
  public void storeScript(ScriptFile name, InputStream script) throws IOException {
    lease.check();
    folder.overwrite(name.fileName(), script);
    for (ScriptFile other : ScriptFile.values()) {
      if (other != name && other.isIn(folder)) {
        folder.delete(other.fileName());
      }
    }
  }

  /** Takes up a broken-off run's whole files of regions, and removes its other leftovers. */
  public void recover(Origin origin, long target) throws IOException {
    Folder regions = folder.folder(StoredFormula.REGIONS);
    Optional<SearchRecord> found = RegionFiles.uncommitted(regions, searches().size(), origin);
    while (found.isPresent()) {
      uncommitted.add(found.get());
      found = RegionFiles.uncommitted(regions, searches().size(), origin);
    }
    Folder rounds = folder.folder(StoredFormula.ROUNDS);
    String next = RoundFiles.name(history.records().size());
    if (rounds.has(next)) {
      lease.check();
      if (Json.read(rounds, next, RoundRecord.class).isPresent()) {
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

  /** Checks that the committed files of regions are there, and not cut. */
  public void checkRegionFooters() throws IOException {
    for (SearchRecord search : history.searches()) {
      RegionFiles.checkFooter(folder.folder(StoredFormula.REGIONS), search);
    }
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
      rows.requireInPlace(draw.files(), UnaryOperator.identity());
    }
    append(
        new RoundRecord(
            Versions.FORMAT,
            history.records().size(),
            batch,
            now(),
            origin,
            target,
            List.copyOf(uncommitted),
            draw,
            History.rounded(drawSeconds),
            ending,
            draw != null && ending == null && history.rows() == 0 ? columns : null,
            null));
    uncommitted.clear();
  }

  /** The committed files of rows that are missing or have another size, by name. */
  public Map<String, Damage> wrongSizes() throws IOException {
    return rows.wrongSizes(files());
  }

  /** The committed files of rows. */
  public List<SampleFile> files() {
    return history.files().stream().map(FormulaManifest.DataFile::sampleFile).toList();
  }

  /**
   * Puts files that were drawn again in the place of the damaged ones. New sizes and checksums are
   * committed first. So after a crash a file is either as its record says, or still damaged.
   */
  public void replace(List<SampleFile> redrawn) throws IOException {
    rows.requireInPlace(redrawn, FileNames::staged);
    Set<SampleFile> recorded = Set.copyOf(files());
    List<SampleFile> other = redrawn.stream().filter(file -> !recorded.contains(file)).toList();
    if (!other.isEmpty()) {
      append(history.last().orElseThrow().followedBy(other, now()));
    }
    for (SampleFile file : redrawn) {
      lease.check();
      rows.replaceWithStaged(file.name());
    }
  }

  /** Removes the {@link Leftovers}, such as those of a failed task. */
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

  private void append(RoundRecord record) throws IOException {
    byte[] bytes = RecordChecksum.added(Json.bytes(record));
    lease.check();
    folder.folder(StoredFormula.ROUNDS).create(RoundFiles.name(history.records().size()), bytes);
    history = history.with(record);
  }

  private List<String> strays() throws IOException {
    return Leftovers.in(folder, history.files(), searches());
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
