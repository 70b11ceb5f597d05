package org.megaspark.check;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.megaspark.dedup.Buckets;
import org.megaspark.dedup.Buckets.Detail;
import org.megaspark.exchange.Exchange;
import org.megaspark.round.Tasks;
import scala.Tuple2;

/**
 * Reads every row on Spark, checks it, and looks for repeats by exchanging fingerprints.
 *
 * <p>A sound corpus is read once, and sends 8 bytes a row. Only if two of those agree is it read
 * again with whole fingerprints, to confirm the repeats and say where they are.
 */
final class RowCheck {
  private final JavaSparkContext spark;
  private final FormulaFiles files;
  private final List<Part> parts;
  private final CollectionAccumulator<String> faults;

  RowCheck(JavaSparkContext spark, FormulaFiles files, List<Part> parts) {
    this.spark = spark;
    this.files = files;
    this.parts = parts;
    faults = spark.sc().collectionAccumulator();
  }

  /** The faults found. A task that ran twice reports the same text, which counts once. */
  SortedSet<String> run() throws IOException, InterruptedException {
    List<long[]> repeats = repeats(Detail.BRIEF);
    if (!repeats.isEmpty()) {
      repeats = repeats(Detail.FULL);
    }
    SortedSet<String> found = new TreeSet<>(faults.value());
    if (!repeats.isEmpty()) {
      long first = repeats.stream().mapToLong(run -> run[0]).min().orElseThrow();
      long more = repeats.stream().mapToLong(run -> run[1]).sum() - 1;
      Part part =
          parts.stream().filter(each -> each.first() <= first).reduce((a, b) -> b).orElseThrow();
      found.add(
          "%s: row %d repeats an earlier row%s"
              .formatted(
                  part.name(),
                  first - part.first(),
                  more == 0 ? "" : "; so too " + more + " more of the formula's rows"));
    }
    return found;
  }

  /** For each run of repeats, its first position and its length. */
  private List<long[]> repeats(Detail detail) throws IOException, InterruptedException {
    int buckets = Buckets.countFor(parts.stream().mapToLong(Part::rows).sum());
    JavaPairRDD<Integer, byte[]> blocks =
        blocks(Part.spread(spark, parts), files, faults, buckets, detail);
    JavaRDD<long[]> runs =
        (parts.size() == 1 && buckets == 1
                ? Exchange.inPlace(blocks, detail)
                : Exchange.repeats(blocks, buckets, detail))
            .filter(run -> run.length > 0)
            .map(run -> new long[] {run[0], run.length});
    try {
      return Tasks.collect(runs, () -> {});
    } finally {
      Tasks.dropShuffles(spark, runs);
    }
  }

  private static JavaPairRDD<Integer, byte[]> blocks(
      JavaRDD<Part> parts,
      FormulaFiles files,
      CollectionAccumulator<String> faults,
      int buckets,
      Detail detail) {
    return parts
        .flatMap(
            part -> read(files, part, faults::add, new Buckets(files.layout(), buckets, detail)))
        .flatMapToPair(List::iterator);
  }

  private static Iterator<List<Tuple2<Integer, byte[]>>> read(
      FormulaFiles files, Part part, Consumer<String> faults, Buckets buckets) throws IOException {
    PartCheck check = new PartCheck(files, part, faults);
    Tasks.closeAtEnd(check::close);
    return Exchange.blocks(check::next, buckets, batch -> buckets.add(batch, part.first()));
  }
}
