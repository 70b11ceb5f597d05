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
import org.megaspark.exchange.Exchange;
import org.megaspark.parquet.SampleFile;

/**
 * Runs a planned round on Spark, with one task for each file.
 *
 * <p>Disjoint sources are just drawn and written. A small round finds its repeats inside its one
 * task. A large one finds them first, in one task or by an exchange of fingerprints. It then draws
 * the survivors again, unless it has kept them as {@link Drafts}. A plan gives the same files
 * however it is run, so it is safe to run again. Threads may share a runner.
 */
public final class RoundRunner {
  /** A Spark job takes longer to start than so many rows take to draw. */
  public static final long MOST_WITHOUT_SPARK = 10_000;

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

  /** Whether a round that follows so many rows suits {@link #runHere}. */
  public static boolean isSmall(RoundPlan plan, long before) {
    return plan.files() == 1 && Math.max(before, plan.rows()) <= MOST_WITHOUT_SPARK;
  }

  /** Writes a small round's one file on this thread, with the bytes that a task would write. */
  public static RoundResult runHere(
      RoundPlan plan,
      PackedSources sources,
      List<RoundResult> earlier,
      Layout layout,
      Path samples,
      Configuration hadoop)
      throws IOException {
    Shipment shipment = new Shipment(plan, null, sources, earlier, layout, samples, hadoop);
    WrittenFile file =
        plan.overlapping().isEmpty()
            ? shipment.writeExcept(0, plan.rows(), new BitSet())
            : shipment.writeSifted(plan.rows());
    return new RoundResult(plan, file.end, file.rows == 0 ? List.of() : List.of(file.file()));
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
    Shipment shipment =
        new Shipment(plan, redrawn, sources, earlier, layout, samples, spark.hadoopConfiguration());
    Told told = new Told(rowsWritten);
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
        return result(plan, files, told);
      } else if (plan.files() == 1 && committed + most <= mostSifted) {
        JavaRDD<WrittenFile> file =
            Tasks.numbered(spark, 1)
                .mapPartitions(unused -> only(shipped.value().writeSifted(most)));
        return result(plan, file, told);
      }
      long doubtful = shipment.doubtfulCandidates();
      int drafts = shipment.paysDrafts() ? Drafts.count(plan, doubtful) : 0;
      return drafts == 0 && committed + doubtful <= mostSifted
          ? runWithKnownRepeats(plan, shipped, told)
          : runWithExchange(plan, shipment, shipped, drafts, told);
    } finally {
      if (!spark.sc().isStopped()) {
        shipped.destroy();
      }
    }
  }

  /**
   * Few rows are in doubt, so one task finds the repeats, and their positions go out with the work.
   */
  private RoundResult runWithKnownRepeats(RoundPlan plan, Broadcast<Shipment> shipped, Told told)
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
    return result(plan, write(repeats, shipped, perFile, quotas, new WrittenFile[0]), told);
  }

  private RoundResult runWithExchange(
      RoundPlan plan, Shipment shipment, Broadcast<Shipment> shipped, int drafted, Told told)
      throws IOException, InterruptedException {
    long committed = shipment.committed().size();
    long drawn = committed + plan.candidates();
    long perFile = plan.candidatesPerFile();
    StoredRows stored = shipment.stored();
    int buckets = Buckets.countFor(stored.rows() + drawn);
    Drafts drafts = new Drafts(spark, drafted);
    JavaPairRDD<Integer, byte[]> blocks =
        drafted == 0
            ? fingerprints(shipped, 0, drawn, perFile, buckets)
            : fingerprints(shipped, 0, committed, perFile, buckets)
                .union(drafts.fingerprints(shipped, buckets))
                .union(
                    fingerprints(shipped, committed + drafted * perFile, drawn, perFile, buckets));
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
      long[] quotas = Repeats.quotas(plan, Tasks.collect(counts, () -> told.reach(drafts.rows())));
      return result(plan, write(repeats, shipped, perFile, quotas, drafts.written()), told);
    } finally {
      Tasks.dropShuffles(spark, repeats);
    }
  }

  /** Partition k of {@code repeats} holds the positions that file k leaves out. */
  private static JavaRDD<WrittenFile> write(
      JavaRDD<long[]> repeats,
      Broadcast<Shipment> shipped,
      long perFile,
      long[] quotas,
      WrittenFile[] drafts) {
    int lastFile = quotas.length - 1;
    long lastQuota = quotas[lastFile];
    return repeats.mapPartitionsWithIndex(
        (file, runs) -> {
          BitSet offsets = Repeats.offsets(runs, perFile);
          if (file < drafts.length) {
            return only(shipped.value().finishDraft(file, drafts[file], offsets));
          }
          long most = file < lastFile ? perFile : lastQuota;
          return only(
              file > lastFile
                  ? WrittenFile.NOTHING
                  : shipped.value().writeExcept(file, most, offsets));
        },
        false);
  }

  /**
   * Fingerprints a range of the committed rows that may be repeated, followed by the candidates.
   */
  private JavaPairRDD<Integer, byte[]> fingerprints(
      Broadcast<Shipment> shipped, long first, long end, long perFile, int buckets) {
    long stretch = Math.min(Buckets.ROWS_AT_ONCE, 2 * perFile);
    long stretches = (end - first + stretch - 1) / stretch;
    int tasks = (int) Math.min(stretches, MOST_FINGERPRINT_TASKS);
    if (tasks == 0) {
      return JavaPairRDD.fromJavaRDD(spark.emptyRDD());
    }
    return Tasks.numbered(spark, tasks)
        .mapPartitionsWithIndex(
            (task, unused) ->
                LongStream.iterate(
                        first + task * stretch, at -> at < end, at -> at + tasks * stretch)
                    .iterator(),
            false)
        .flatMapToPair(
            from -> shipped.value().fingerprint(from, Math.min(end, from + stretch), buckets));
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

  private RoundResult result(RoundPlan plan, JavaRDD<WrittenFile> files, Told told)
      throws IOException, InterruptedException {
    List<WrittenFile> written;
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
              () -> told.reach(done.sum()));
    }
    List<WrittenFile> kept = written.stream().filter(file -> file.rows > 0).toList();
    long rows = kept.stream().mapToLong(file -> file.rows).sum();
    told.settle(rows);
    long drawn = written.stream().mapToLong(file -> file.end).max().orElseThrow();
    return new RoundResult(plan, drawn, kept.stream().map(WrittenFile::file).toList());
  }

  private static <T> Iterator<T> only(T value) {
    return List.of(value).iterator();
  }

  /** The rows that a listener has been told of. Drafts count before their repeats are known. */
  private static final class Told {
    private final LongConsumer listener;
    private long rows;

    Told(LongConsumer listener) {
      this.listener = listener;
    }

    void reach(long written) {
      settle(Math.max(rows, written));
    }

    void settle(long written) {
      listener.accept(written - rows);
      rows = written;
    }
  }
}
