package org.megaspark.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.FormulaManifest.Counts;
import org.megaspark.history.FormulaManifest.DataFile;
import org.megaspark.history.FormulaManifest.Times;
import org.megaspark.history.RoundRecord.Ending;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.RoundResult;

/** A formula's round records in order, and what follows from them. */
public record History(List<RoundRecord> records) {
  public static final History EMPTY = new History(List.of());

  private static final String BROKEN_OFF = "its run was broken off; pass --resume to finish it";

  public History {
    records = List.copyOf(records);
  }

  public Optional<RoundRecord> last() {
    return records.isEmpty() ? Optional.empty() : Optional.of(records.get(records.size() - 1));
  }

  /** How the formula ended; empty while its work is unfinished. */
  public Optional<Ending> ending() {
    return last().map(RoundRecord::ending);
  }

  public long rows() {
    return rowsBefore(Integer.MAX_VALUE);
  }

  long rowsBefore(int batch) {
    return records.stream()
        .filter(record -> record.batch() < batch)
        .mapToLong(RoundRecord::rows)
        .sum();
  }

  public List<RoundResult> draws() {
    return records.stream().map(RoundRecord::draw).filter(Objects::nonNull).toList();
  }

  public List<SearchRecord> searches() {
    return records.stream().flatMap(record -> record.searches().stream()).toList();
  }

  /** The files of rows in their order, each with its latest size and checksum. */
  public List<DataFile> files() {
    Map<String, SampleFile> redrawn = new HashMap<>();
    records.stream()
        .map(RoundRecord::redrawn)
        .filter(Objects::nonNull)
        .forEach(files -> files.forEach(file -> redrawn.put(file.name(), file)));
    List<DataFile> files = new ArrayList<>();
    for (RoundRecord record : records) {
      RoundResult draw = record.draw();
      for (SampleFile first : draw == null ? List.<SampleFile>of() : draw.files()) {
        SampleFile file = redrawn.getOrDefault(first.name(), first);
        files.add(
            new DataFile(file.name(), file.rows(), file.bytes(), file.crc32c(), record.batch()));
      }
    }
    return files;
  }

  public History with(RoundRecord record) {
    List<RoundRecord> longer = new ArrayList<>(records);
    longer.add(record);
    return new History(longer);
  }

  /** The manifest of a history that is not empty. Unfinished work counts as failed. */
  public FormulaManifest manifest() {
    RoundRecord last = last().orElseThrow();
    Ending ending = ending().orElseGet(() -> endingOfFailure(Status.FAILED, BROKEN_OFF));
    Settings settings = last.origin().ownSettings();
    List<SearchRecord> searches = searches();
    return new FormulaManifest(
        Versions.FORMAT,
        last.origin().source(),
        last.origin().sha256(),
        ending.status(),
        ending.message(),
        rows(),
        last.target(),
        ending.solutions(),
        ending.uniformity(),
        settings.strategy(),
        settings.randomSeed(),
        settings.intBits(),
        settings.distinctOn(),
        settings.steering(),
        ending.coverage(),
        new Times(
            rounded(searches.stream().mapToDouble(SearchRecord::seconds).sum()),
            rounded(records.stream().mapToDouble(RoundRecord::drawSeconds).sum()),
            last.committed()),
        new Counts(
            searches.stream().mapToInt(SearchRecord::regions).sum(),
            records.size(),
            searches.size(),
            searches.stream().mapToLong(SearchRecord::epochs).sum(),
            searches.stream().mapToLong(SearchRecord::solverCalls).sum(),
            draws().stream().mapToLong(RoundResult::drawn).sum()),
        ending.columns(),
        files());
  }

  /** The latest figure for the first rows, if a round has ended with one. */
  public Optional<FormulaManifest.Coverage> coverage() {
    return latestEnding().map(Ending::coverage);
  }

  /** An ending for work that failed. It keeps what an earlier one said about the rows. */
  public Ending endingOfFailure(Status status, String message) {
    return new Ending(
        status,
        message,
        columns(),
        coverage().orElse(null),
        latestEnding().map(Ending::solutions).orElse(null),
        uniformityOfFailure());
  }

  /** Nothing is known of rows that were added since the last ending. */
  private @Nullable Uniformity uniformityOfFailure() {
    Uniformity known = null;
    for (RoundRecord record : records) {
      Ending ending = record.ending();
      known = ending != null ? ending.uniformity() : record.rows() > 0 ? null : known;
    }
    return known;
  }

  private List<FormulaManifest.Column> columns() {
    List<FormulaManifest.Column> columns = List.of();
    for (RoundRecord record : records) {
      Ending ending = record.ending();
      columns =
          ending != null ? ending.columns() : Objects.requireNonNullElse(record.columns(), columns);
    }
    return columns;
  }

  private Optional<Ending> latestEnding() {
    return records.stream()
        .map(RoundRecord::ending)
        .filter(Objects::nonNull)
        .reduce((first, second) -> second);
  }

  /** Seconds as a corpus records them: to the millisecond. */
  public static double rounded(double seconds) {
    return Math.round(seconds * 1000) / 1000.0;
  }
}
