package org.megaspark.check;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.megaspark.closure.Assessment;
import org.megaspark.closure.Provers;
import org.megaspark.column.Batch;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.coverage.Coverage;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;
import org.megaspark.cross.EverySymbol;
import org.megaspark.cross.Sightings;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.Status;
import org.megaspark.inspect.Samples;
import org.megaspark.judge.BatchValues;
import org.megaspark.judge.Judge;
import org.megaspark.judge.Variation;
import org.megaspark.parquet.BatchReader;
import org.megaspark.round.Tasks;
import org.megaspark.term.Formula;
import scala.Tuple2;

/**
 * A formula's wire coverage over its first 10, 100, 1,000, ... rows, and what all of them cover of
 * what is reachable. Each task reads one file and gives bit masks, under the length of the shortest
 * of those prefixes that holds the rows behind them.
 *
 * @param reachable null if there are no rows
 * @param curve ends with all the rows read; empty if there are none
 */
public record CoverageScan(
    String id, Status status, @Nullable Reached reachable, List<Point> curve, Stuck stuck) {
  /** The coverage of the first {@code rows} rows. */
  public record Point(long rows, double percent) {}

  /** Reads at most the first {@code mostRows} rows. */
  public static CoverageScan of(
      JavaSparkContext spark, StoredFormula stored, long mostRows, Provers provers)
      throws IOException, InterruptedException {
    FormulaManifest manifest = stored.manifest();
    long rows = Math.min(mostRows, manifest.rows());
    List<Part> parts =
        Part.of(stored, manifest).stream().filter(part -> part.first() < rows).toList();
    if (parts.isEmpty()) {
      return new CoverageScan(stored.id(), manifest.status(), null, List.of(), Stuck.NOTHING);
    }
    FormulaFiles files = new FormulaFiles(stored, manifest, spark.hadoopConfiguration());
    Assessment assessment =
        new Assessment(
            new Samples(stored, manifest, spark.hadoopConfiguration()),
            files.script(),
            manifest.widths(),
            provers);
    long[] points = Coverpoint.encode(assessment.group().points());
    JavaPairRDD<Long, long[]> masks =
        Part.spread(spark, parts).flatMapToPair(part -> scan(files, points, part, rows));
    JavaRDD<Tuple2<Long, long[]>> merged =
        (parts.size() == 1 ? masks : masks.reduceByKey(CoverageScan::union, 1)).map(pair -> pair);
    List<Tuple2<Long, long[]>> prefixes = new ArrayList<>(Tasks.collect(merged, () -> {}));
    prefixes.sort(Comparator.comparing(Tuple2::_1));

    Formula formula = files.formula();
    Coverage coverage = new Coverage(formula);
    List<Point> curve = new ArrayList<>();
    for (Tuple2<Long, long[]> prefix : prefixes) {
      coverage.merge(prefix._2());
      curve.add(new Point(prefix._1(), coverage.percent()));
    }
    long[] all = prefixes.stream().map(Tuple2::_2).reduce(CoverageScan::union).orElseThrow();
    int afterOutcomes = coverage.length() + formula.terms().size();
    long[] outcomes = Arrays.copyOfRange(all, coverage.length(), afterOutcomes);
    Sightings sightings = new Sightings(assessment.group());
    int lastPart = all.length - sightings.length();
    long[] varied = Arrays.copyOfRange(all, afterOutcomes, lastPart);
    sightings.merge(Arrays.copyOfRange(all, lastPart, all.length));
    return new CoverageScan(
        stored.id(),
        manifest.status(),
        Reached.of(assessment.conclude(sightings)),
        curve,
        Stuck.of(formula, outcomes, new Variation(formula.symbols(), varied)));
  }

  private static Iterator<Tuple2<Long, long[]>> scan(
      FormulaFiles files, long[] points, Part part, long rows) throws IOException {
    Judge judge = new Judge(files.formula());
    Variation variation = new Variation(files.formula().symbols());
    Formula whole = EverySymbol.in(files.formula());
    BatchValues values = new BatchValues(whole);
    Sightings sightings = new Sightings(new Covergroup(whole, Coverpoint.decode(whole, points)));
    List<Tuple2<Long, long[]>> masks = new ArrayList<>();
    long end = Math.min(rows, part.first() + part.rows());
    try (BatchReader reader = files.open(part)) {
      for (long position = part.first(); position < end; ) {
        Tasks.stopIfKilled();
        Batch batch = requireNonNull(reader.next());
        for (int from = 0; from < batch.rows() && position < end; ) {
          long prefix = Math.min(rows, powerOfTenAbove(position));
          int count = (int) Math.min(batch.rows() - from, Math.min(prefix, end) - position);
          judge.cover(batch, from, from + count);
          variation.add(batch, from, from + count);
          values.show(batch, from, from + count, sightings::add);
          from += count;
          position += count;
          if (position == prefix || position == end) {
            masks.add(
                new Tuple2<>(
                    prefix,
                    joined(
                        judge.coverage().masks(),
                        judge.outcomes(),
                        variation.masks(),
                        sightings.masks())));
          }
        }
      }
    }
    return masks.iterator();
  }

  private static long powerOfTenAbove(long position) {
    long power = 10;
    while (power <= position) {
      power *= 10;
    }
    return power;
  }

  private static long[] joined(long[]... parts) {
    return Arrays.stream(parts).flatMapToLong(Arrays::stream).toArray();
  }

  private static long[] union(long[] left, long[] right) {
    long[] union = new long[left.length];
    Arrays.setAll(union, i -> left[i] | right[i]);
    return union;
  }
}
