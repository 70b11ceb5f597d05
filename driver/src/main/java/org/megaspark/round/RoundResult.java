package org.megaspark.round;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.parquet.SampleFile;
import org.megaspark.parquet.SampleWriter;

/**
 * A round that has run.
 *
 * @param drawn how many of the plan's candidates it used: each was written, was a repeat, or gave
 *     no row
 * @param files its files, in the order of their names
 * @param encoding the {@link SampleWriter#ENCODING} that wrote them; 0 in a record that has none
 */
public record RoundResult(RoundPlan plan, long drawn, List<SampleFile> files, int encoding) {
  /** A record that someone has edited can lack any part. */
  public RoundResult {
    if (plan == null || files == null) {
      throw new IllegalArgumentException("a field is missing");
    }
    files = List.copyOf(files);
  }

  /** A round that this version has written. */
  public RoundResult(RoundPlan plan, long drawn, List<SampleFile> files) {
    this(plan, drawn, files, SampleWriter.ENCODING);
  }

  /**
   * Whether a plan of boxes could have given these files and counts. It is the check for the
   * records of 0.1.0, which have no checksum.
   */
  public boolean addsUp() {
    String prefix = plan.filePrefix();
    if (plan.candidatesPerFile() < 1
        || !plan.sharesTileTheRegions()
        || !files.stream().allMatch(file -> String.valueOf(file.name()).startsWith(prefix))) {
      return false;
    }
    Set<String> names = new HashSet<>();
    IntStream.range(0, plan.files()).forEach(file -> names.add(FileNames.of(prefix, file)));
    long rows = rows();
    return files.stream().allMatch(file -> names.remove(file.name()))
        && (rows == plan.rows() || (rows < plan.rows() && drawn == plan.candidates()))
        && rows <= drawn
        && drawn <= plan.candidates();
  }

  /**
   * The rounds with their files as they now are: a file that was drawn again may have other bytes.
   */
  public static List<RoundResult> withFiles(List<RoundResult> rounds, List<SampleFile> latest) {
    Map<String, SampleFile> byName = new HashMap<>();
    latest.forEach(file -> byName.put(file.name(), file));
    List<RoundResult> updated = new ArrayList<>();
    for (RoundResult round : rounds) {
      List<SampleFile> files =
          round.files.stream().map(file -> byName.getOrDefault(file.name(), file)).toList();
      updated.add(new RoundResult(round.plan, round.drawn, files, round.encoding));
    }
    return updated;
  }

  public long rows() {
    return files.stream().mapToLong(SampleFile::rows).sum();
  }
}
