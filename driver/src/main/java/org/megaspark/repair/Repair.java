package org.megaspark.repair;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.megaspark.cluster.Cluster;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.loop.FailureReason;
import org.megaspark.parquet.Damage;
import org.megaspark.parquet.SampleFile;
import org.megaspark.parquet.SampleWriter;
import org.megaspark.round.Checksums;
import org.megaspark.round.RoundResult;
import org.megaspark.round.Schemes;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;

/**
 * Finds a formula's committed files that are damaged, and has its files of rows drawn again.
 * Invariant: a file is replaced only by one that agrees with its round's record.
 */
public final class Repair {
  private static final int MOST_NAMED = 3;
  private static final String CANNOT_DRAW = "cannot draw ";

  /** How closely files are looked at. */
  public enum Depth {
    /** They are only listed. */
    SIZES,
    /** They are read whole. */
    CHECKSUMS
  }

  /** Parses the formula's script. It is asked only once a file is found damaged. */
  public interface Parser {
    Script parse() throws ScriptException, InterruptedException;
  }

  private final Cluster cluster;
  private final String id;
  private final FormulaWriter writer;
  private final Redrawer redrawer;
  private final Consumer<String> activity;
  private final Map<String, Damage> damaged = new HashMap<>();
  private final List<SampleFile> repaired = new ArrayList<>();

  public Repair(
      Cluster cluster, String id, FormulaWriter writer, Parser parser, Consumer<String> activity) {
    this.activity = activity;
    this.cluster = cluster;
    this.id = id;
    this.writer = writer;
    redrawer = new Redrawer(cluster, id, writer, parser);
  }

  /** Returns only if no damage is left that this run looks for. */
  public void run(Depth depth) throws IOException, InterruptedException {
    damaged.putAll(writer.wrongSizes());
    if (depth == Depth.CHECKSUMS || hasFailedBefore()) {
      findChanged();
    }
    List<RoundResult> rounds = writer.history().draws();
    List<SampleFile> lost = damagedAmong(Schemes.olderFiles(rounds));
    if (!lost.isEmpty()) {
      throw new IOException(CANNOT_DRAW + listed(lost) + " again: " + Schemes.NO_REDRAW);
    }
    for (RoundResult round : rounds) {
      List<SampleFile> files = damagedAmong(round.files());
      if (!files.isEmpty()) {
        redraw(round, files);
      }
    }
    if (depth == Depth.CHECKSUMS) {
      writer.regions();
    } else {
      writer.checkRegionFooters();
    }
  }

  /** What was repaired, if anything. */
  public Optional<String> note() {
    return repaired.isEmpty()
        ? Optional.empty()
        : Optional.of("drew again, with the same rows: " + listed(repaired));
  }

  private List<SampleFile> damagedAmong(List<SampleFile> files) {
    return files.stream().filter(file -> damaged.containsKey(file.name())).toList();
  }

  /** The file that it failed on may have its size, so only its checksum shows it again. */
  private boolean hasFailedBefore() {
    return writer
        .history()
        .ending()
        .filter(last -> last.message().startsWith(CANNOT_DRAW))
        .isPresent();
  }

  private void findChanged() throws IOException, InterruptedException {
    List<SampleFile> files =
        writer.files().stream().filter(file -> !damaged.containsKey(file.name())).toList();
    if (!files.isEmpty()) {
      activity.accept("comparing checksums");
      Checksums.changed(cluster.named(id, "checksums"), writer.samples(), files)
          .forEach(file -> damaged.put(file.name(), Damage.CHANGED));
    }
  }

  private void redraw(RoundResult round, List<SampleFile> files)
      throws IOException, InterruptedException {
    activity.accept("drawing again: " + listed(files));
    try {
      List<SampleFile> drawn = redrawer.redraw(round, files);
      boolean agrees =
          round.encoding() == SampleWriter.ENCODING
              ? drawn.equals(files)
              : rowsByName(drawn).equals(rowsByName(files));
      if (!agrees) {
        throw new IOException(
            "its round's record describes other rows than its plan gives; restore rounds/, or remove the formula's folder to start again");
      }
      writer.replace(drawn);
    } catch (IOException | RuntimeException e) {
      throw new IOException(CANNOT_DRAW + listed(files) + " again: " + FailureReason.of(e), e);
    }
    repaired.addAll(files);
  }

  private static Map<String, Long> rowsByName(List<SampleFile> files) {
    return files.stream().collect(Collectors.toMap(SampleFile::name, SampleFile::rows));
  }

  private String listed(List<SampleFile> files) {
    StringJoiner named = new StringJoiner(", ");
    for (SampleFile file : files.subList(0, Math.min(MOST_NAMED, files.size()))) {
      String damage = requireNonNull(damaged.get(file.name())).name().toLowerCase(Locale.ROOT);
      named.add("samples/" + file.name() + " (" + damage + ")");
    }
    return named
        + (files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : "");
  }
}
