package org.megaspark.round;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Buckets;
import org.megaspark.parquet.SampleFile;
import org.megaspark.parquet.Storage;
import org.megaspark.region.Region;
import scala.Tuple2;

/**
 * Runs a planned round on Spark, with one task for each file.
 *
 * <p>Disjoint regions are just drawn and written. A small round finds its repeats inside its one
 * task. A large one finds them first, in one task or by an exchange of fingerprints, and then draws
 * the survivors again. A plan gives the same files however it is run, so it is safe to run again.
 * Threads may share a runner.
 */
public final class RoundRunner {
  private static final int MOST_FINGERPRINT_TASKS = 1 << 14;

  private final JavaSparkContext spark;
  private final long mostSifted;

  public RoundRunner(JavaSparkContext spark) {
    this(spark, RoundPlanner.MOST_SIFTED);
  }

  /** Exchanges fingerprints once more than {@code mostSifted} rows may repeat. */
  RoundRunner(JavaSparkContext spark, long mostSifted) {
    this.spark = spark;
    this.mostSifted = mostSifted;
  }

  /**
   * Writes the round's files into {@code samples}.
   *
   * @param regions all regions, in their stored order
   * @param earlier the rounds before this one
   * @param rowsWritten told now and then how many more rows have been written
   */
  public RoundResult run(
      RoundPlan plan,
      List<Region> regions,
      List<RoundResult> earlier,
      Layout layout,
      Path samples,
      LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    return run(plan, null, regions, earlier, layout, samples, rowsWritten);
  }

  /**
   * Writes some of a committed round's files again, under their {@link FileNames#staged} names. The
   * round's repeats are found again, so no other file is read.
   *
   * @return those of the files that the plan gives, under their own names
   */
  public List<SampleFile> redraw(
      RoundPlan plan,
      List<SampleFile> files,
      List<Region> regions,
      List<RoundResult> earlier,
      Layout layout,
      Path samples)
      throws IOException, InterruptedException {
    Set<String> names = files.stream().map(SampleFile::name).collect(Collectors.toSet());
    String prefix = plan.filePrefix();
    BitSet chosen = new BitSet();
    IntStream.range(0, plan.files())
        .filter(file -> names.contains(FileNames.of(prefix, file)))
        .forEach(chosen::set);
    return run(plan, chosen, regions, earlier, layout, samples, rows -> {}).files();
  }

  private RoundResult run(
      RoundPlan plan,
      @Nullable BitSet redrawn,
      List<Region> regions,
      List<RoundResult> earlier,
      Layout layout,
      Path samples,
      LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    RoundPlanner.requireKnownScheme(plan);
    earlier.forEach(round -> RoundPlanner.requireKnownScheme(round.plan()));
    Configuration configuration = spark.hadoopConfiguration();
    Path folder = Storage.fileSystem(samples, configuration).makeQualified(samples);
    Shipment shipment = new Shipment(plan, redrawn, regions, layout, folder, configuration);
    long committed = shipment.committed().size();
    Broadcast<Shipment> shipped = spark.broadcast(shipment);
    try {
      long most = plan.rows();
      if (plan.overlapping().isEmpty()) {
        JavaRDD<Written> files =
            Tasks.numbered(spark, plan.files())
                .mapPartitionsWithIndex(
                    (file, unused) -> only(shipped.value().writeExcept(file, most, new BitSet())),
                    false);
        return result(plan, files, rowsWritten);
      } else if (plan.files() == 1 && committed + most <= mostSifted) {
        JavaRDD<Written> file =
            Tasks.numbered(spark, 1)
                .mapPartitions(unused -> only(shipped.value().writeSifted(most)));
        return result(plan, file, rowsWritten);
      }
      if (shipment.doubtful() <= mostSifted) {
        return runWithKnownRepeats(plan, shipped, rowsWritten);
      }
      return runWithExchange(plan, shipped, committed, rowsWritten);
    } finally {
      if (!spark.sc().isStopped()) {
        shipped.destroy();
      }
    }
  }

  /**
   * Few rows are in doubt, so one task finds the repeats, and their positions go out with the work.
   */
  private RoundResult runWithKnownRepeats(
      RoundPlan plan, Broadcast<Shipment> shipped, LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    long perFile = plan.candidatesPerFile();
    JavaRDD<long[]> search =
        Tasks.numbered(spark, 1).mapPartitions(unused -> only(shipped.value().repeats()));
    List<long[]> runs = new ArrayList<>(Collections.nCopies(plan.files(), new long[0]));
    byFile(Tasks.collect(search, () -> {}).get(0), perFile)
        .forEachRemaining(run -> runs.set(run._1(), run._2()));
    long[] quotas = quotas(plan, runs.stream().map(run -> run.length).toList());
    JavaRDD<long[]> repeats =
        spark.parallelize(new ArrayList<>(runs.subList(0, quotas.length)), quotas.length);
    return result(plan, write(repeats, shipped, perFile, quotas), rowsWritten);
  }

  private RoundResult runWithExchange(
      RoundPlan plan, Broadcast<Shipment> shipped, long committed, LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    long all = committed + plan.candidates();
    long perFile = plan.candidatesPerFile();
    int buckets = Buckets.countFor(all);
    JavaRDD<long[]> repeats =
        Exchange.repeats(fingerprints(shipped, all, perFile, buckets), buckets, Buckets.Detail.FULL)
            .flatMapToPair(positions -> byFile(positions, perFile))
            .partitionBy(new HashPartitioner(plan.files()))
            .values();
    try {
      JavaRDD<Integer> counts =
          repeats.mapPartitions(runs -> only(offsets(runs, perFile).cardinality()));
      long[] quotas = quotas(plan, Tasks.collect(counts, () -> {}));
      return result(plan, write(repeats, shipped, perFile, quotas), rowsWritten);
    } finally {
      Tasks.dropShuffles(spark, repeats);
    }
  }

  /** Partition k of {@code repeats} holds the positions that file k leaves out. */
  private static JavaRDD<Written> write(
      JavaRDD<long[]> repeats, Broadcast<Shipment> shipped, long perFile, long[] quotas) {
    int lastFile = quotas.length - 1;
    long lastQuota = quotas[lastFile];
    return repeats.mapPartitionsWithIndex(
        (file, runs) -> {
          long most = file < lastFile ? perFile : lastQuota;
          return only(
              file > lastFile
                  ? Written.NOTHING
                  : shipped.value().writeExcept(file, most, offsets(runs, perFile)));
        },
        false);
  }

  /** Fingerprints the committed rows that may be repeated, and then the candidates. */
  private JavaPairRDD<Integer, byte[]> fingerprints(
      Broadcast<Shipment> shipped, long rows, long perFile, int buckets) {
    long stretch = Math.min(Buckets.ROWS_AT_ONCE, 2 * perFile);
    long stretches = (rows + stretch - 1) / stretch;
    int tasks = (int) Math.min(stretches, MOST_FINGERPRINT_TASKS);
    return Tasks.numbered(spark, tasks)
        .mapPartitionsWithIndex(
            (task, unused) ->
                LongStream.iterate(task * stretch, at -> at < rows, at -> at + tasks * stretch)
                    .iterator(),
            false)
        .flatMapToPair(
            from -> shipped.value().fingerprint(from, Math.min(rows, from + stretch), buckets));
  }

  private RoundResult result(RoundPlan plan, JavaRDD<Written> files, LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    List<Written> written;
    long[] told = {0};
    if (plan.files() == 1) {
      written = Tasks.collect(files, () -> {});
    } else {
      LongAccumulator done = spark.sc().longAccumulator();
      written =
          Tasks.collect(
              files.map(
                  file -> {
                    done.add(file.rows);
                    return file;
                  }),
              () -> {
                long more = done.sum() - told[0];
                told[0] += more;
                rowsWritten.accept(more);
              });
    }
    List<Written> kept = written.stream().filter(file -> file.rows > 0).toList();
    long rows = kept.stream().mapToLong(file -> file.rows).sum();
    rowsWritten.accept(rows - told[0]);
    long drawn = rows == plan.rows() ? kept.get(kept.size() - 1).end : plan.candidates();
    return new RoundResult(plan, drawn, kept.stream().map(Written::file).toList());
  }

  /** The rows that each file gets, up to the file that completes the round. */
  private static long[] quotas(RoundPlan plan, List<Integer> repeats) {
    LongStream.Builder quotas = LongStream.builder();
    long left = plan.rows();
    for (int file = 0; file < repeats.size() && left > 0; file++) {
      long rest = plan.candidates() - file * plan.candidatesPerFile();
      long quota = Math.min(left, Math.min(rest, plan.candidatesPerFile()) - repeats.get(file));
      quotas.add(quota);
      left -= quota;
    }
    return quotas.build().toArray();
  }

  private static Iterator<Tuple2<Integer, long[]>> byFile(long[] ascending, long perFile) {
    List<Tuple2<Integer, long[]>> runs = new ArrayList<>();
    for (int start = 0, end = 0; start < ascending.length; start = end) {
      long file = ascending[start] / perFile;
      while (end < ascending.length && ascending[end] < (file + 1) * perFile) {
        end++;
      }
      runs.add(new Tuple2<>((int) file, Arrays.copyOfRange(ascending, start, end)));
    }
    return runs.iterator();
  }

  private static BitSet offsets(Iterator<long[]> runs, long perFile) {
    BitSet offsets = new BitSet();
    runs.forEachRemaining(
        run -> Arrays.stream(run).forEach(position -> offsets.set((int) (position % perFile))));
    return offsets;
  }

  private static <T> Iterator<T> only(T value) {
    return List.of(value).iterator();
  }
}
