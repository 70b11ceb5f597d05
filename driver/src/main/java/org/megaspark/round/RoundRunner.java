package org.megaspark.round;

import java.io.IOException;
import java.util.ArrayList;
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
import org.megaspark.draw.PackedSources;
import org.megaspark.parquet.SampleFile;
import org.megaspark.parquet.Storage;

/**
 * Runs a planned round on Spark, with one task for each file.
 *
 * <p>Disjoint sources are just drawn and written. A small round finds its repeats inside its one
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
   * @param sources all sources, in their stored order
   * @param earlier the rounds before this one, with their files' latest sizes and checksums
   * @param rowsWritten told now and then how many more rows have been written
   */
  public RoundResult run(
      RoundPlan plan,
      PackedSources sources,
      List<RoundResult> earlier,
      Layout layout,
      Path samples,
      LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    return run(plan, null, sources, earlier, layout, samples, rowsWritten);
  }

  /**
   * Writes some of a committed round's files again, under their {@link FileNames#staged} names. The
   * round's repeats are found again, so no other file is read, unless it is of an older scheme.
   *
   * @return those of the files that the plan gives, under their own names
   */
  public List<SampleFile> redraw(
      RoundPlan plan,
      List<SampleFile> files,
      PackedSources sources,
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
    return run(plan, chosen, sources, earlier, layout, samples, rows -> {}).files();
  }

  private RoundResult run(
      RoundPlan plan,
      @Nullable BitSet redrawn,
      PackedSources sources,
      List<RoundResult> earlier,
      Layout layout,
      Path samples,
      LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    Schemes.requireCurrent(plan);
    Schemes.refuseNewer(earlier);
    Configuration configuration = spark.hadoopConfiguration();
    Path folder = Storage.fileSystem(samples, configuration).makeQualified(samples);
    Shipment shipment =
        new Shipment(plan, redrawn, sources, earlier, layout, folder, configuration);
    long committed = shipment.committed().size() + shipment.stored().rows();
    Broadcast<Shipment> shipped = spark.broadcast(shipment);
    try {
      long most = plan.rows();
      if (plan.overlapping().isEmpty()) {
        JavaRDD<WrittenFile> files =
            Tasks.numbered(spark, plan.files())
                .mapPartitionsWithIndex(
                    (file, unused) -> only(shipped.value().writeExcept(file, most, new BitSet())),
                    false);
        return result(plan, files, rowsWritten);
      } else if (plan.files() == 1 && committed + most <= mostSifted) {
        JavaRDD<WrittenFile> file =
            Tasks.numbered(spark, 1)
                .mapPartitions(unused -> only(shipped.value().writeSifted(most)));
        return result(plan, file, rowsWritten);
      }
      if (shipment.doubtful() <= mostSifted) {
        return runWithKnownRepeats(plan, shipped, rowsWritten);
      }
      return runWithExchange(plan, shipment, shipped, rowsWritten);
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
    Repeats.byFile(Tasks.collect(search, () -> {}).get(0), perFile)
        .forEachRemaining(run -> runs.set(run._1(), run._2()));
    long[] quotas = Repeats.quotas(plan, runs.stream().map(run -> run.length).toList());
    JavaRDD<long[]> repeats =
        spark.parallelize(new ArrayList<>(runs.subList(0, quotas.length)), quotas.length);
    return result(plan, write(repeats, shipped, perFile, quotas), rowsWritten);
  }

  private RoundResult runWithExchange(
      RoundPlan plan, Shipment shipment, Broadcast<Shipment> shipped, LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    long drawn = shipment.committed().size() + plan.candidates();
    long perFile = plan.candidatesPerFile();
    StoredRows stored = shipment.stored();
    int buckets = Buckets.countFor(stored.rows() + drawn);
    JavaPairRDD<Integer, byte[]> blocks = fingerprints(shipped, drawn, perFile, buckets);
    if (stored.files() > 0) {
      blocks = blocks.union(storedFingerprints(shipped, stored.files(), buckets));
    }
    JavaRDD<long[]> repeats =
        Exchange.repeats(blocks, buckets, Buckets.Detail.FULL)
            .flatMapToPair(positions -> Repeats.byFile(positions, perFile))
            .partitionBy(new HashPartitioner(plan.files()))
            .values();
    try {
      JavaRDD<Integer> counts =
          repeats.mapPartitions(runs -> only(Repeats.offsets(runs, perFile).cardinality()));
      long[] quotas = Repeats.quotas(plan, Tasks.collect(counts, () -> {}));
      return result(plan, write(repeats, shipped, perFile, quotas), rowsWritten);
    } finally {
      Tasks.dropShuffles(spark, repeats);
    }
  }

  /** Partition k of {@code repeats} holds the positions that file k leaves out. */
  private static JavaRDD<WrittenFile> write(
      JavaRDD<long[]> repeats, Broadcast<Shipment> shipped, long perFile, long[] quotas) {
    int lastFile = quotas.length - 1;
    long lastQuota = quotas[lastFile];
    return repeats.mapPartitionsWithIndex(
        (file, runs) -> {
          long most = file < lastFile ? perFile : lastQuota;
          return only(
              file > lastFile
                  ? WrittenFile.NOTHING
                  : shipped.value().writeExcept(file, most, Repeats.offsets(runs, perFile)));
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

  /** Fingerprints the rows of an older scheme, with a task for each file. */
  private JavaPairRDD<Integer, byte[]> storedFingerprints(
      Broadcast<Shipment> shipped, int files, int buckets) {
    return Tasks.numbered(spark, files)
        .mapPartitionsWithIndex(
            (file, unused) ->
                shipped.value().stored().fingerprint(file, shipped.value().layout(), buckets),
            false)
        .flatMapToPair(List::iterator);
  }

  private RoundResult result(RoundPlan plan, JavaRDD<WrittenFile> files, LongConsumer rowsWritten)
      throws IOException, InterruptedException {
    List<WrittenFile> written;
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
    List<WrittenFile> kept = written.stream().filter(file -> file.rows > 0).toList();
    long rows = kept.stream().mapToLong(file -> file.rows).sum();
    rowsWritten.accept(rows - told[0]);
    long drawn = written.stream().mapToLong(file -> file.end).max().orElseThrow();
    return new RoundResult(plan, drawn, kept.stream().map(WrittenFile::file).toList());
  }

  private static <T> Iterator<T> only(T value) {
    return List.of(value).iterator();
  }
}
