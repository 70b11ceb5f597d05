package org.megaspark.round;

import java.io.IOException;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.megaspark.recast.ScaledTasks;
import org.megaspark.scan.ScriptException;
import org.megaspark.steer.Strata;
import org.megaspark.task.Helpers;
import org.megaspark.term.Formula;
import org.megaspark.work.Crew;

/**
 * Runs the tasks of one epoch as a Spark job. Each executor starts the epoch's clock with its first
 * task, so no two machines need agree on the time, and a wait for a slot is no search. A task that
 * starts past the limit returns at once. A retry makes the same finds, or the first of them.
 */
public final class SparkTasks {
  private SparkTasks() {}

  /** What is broadcast: the script, and on each executor its formula and its clock. */
  static final class Epoch implements Serializable {
    private static final long serialVersionUID = 1;

    /** Epochs follow one another, so an executor keeps the last formula while it has room. */
    private static SoftReference<Map.Entry<ByteBuffer, Formula>> latest = new SoftReference<>(null);

    private final byte[] script;
    private final long limitMillis;
    private transient @Nullable Long firstStart;

    Epoch(byte[] script, Duration limit) {
      this.script = script;
      limitMillis = limit.toMillis();
    }

    private synchronized Duration elapsed() {
      firstStart = firstStart == null ? System.nanoTime() : firstStart;
      return Duration.ofNanos(System.nanoTime() - firstStart);
    }

    private static synchronized Formula formula(byte[] script) throws ScriptException {
      Map.Entry<ByteBuffer, Formula> known = latest.get();
      if (known == null || !known.getKey().equals(ByteBuffer.wrap(script))) {
        known = Map.entry(ByteBuffer.wrap(script), Strata.formulaOf(script));
        latest = new SoftReference<>(known);
      }
      return known.getValue();
    }

    /** The milliseconds on this executor's clock at the task's end, and then its finds. */
    byte[] run(byte[] brief) throws ScriptException {
      elapsed();
      Formula formula = formula(script);
      Supplier<byte[]> task =
          () -> ScaledTasks.run(formula, brief, Duration.ofMillis(limitMillis).minus(elapsed()));
      byte[] finds = Crew.runAll("task", 1, List.of(task)).get(0);
      Tasks.stopIfKilled();
      return ByteBuffer.allocate(Long.BYTES + finds.length)
          .putLong(elapsed().toMillis())
          .put(finds)
          .array();
    }
  }

  public static Helpers.Results run(
      JavaSparkContext spark, byte[] script, List<byte[]> briefs, Duration limit)
      throws IOException, InterruptedException {
    if (briefs.isEmpty()) {
      return new Helpers.Results(List.of(), Duration.ZERO);
    }
    long began = System.nanoTime();
    Broadcast<Epoch> epoch = spark.broadcast(new Epoch(script, limit));
    try {
      List<byte[]> replies =
          Tasks.collect(
              spark
                  .parallelize(new ArrayList<>(briefs), briefs.size())
                  .map(brief -> epoch.value().run(brief)),
              () -> {});
      long searched =
          replies.stream().mapToLong(reply -> ByteBuffer.wrap(reply).getLong()).max().orElse(0);
      return new Helpers.Results(
          replies.stream()
              .map(reply -> Arrays.copyOfRange(reply, Long.BYTES, reply.length))
              .toList(),
          Duration.ofNanos(
              Math.max(0, System.nanoTime() - began - Duration.ofMillis(searched).toNanos())));
    } finally {
      if (!spark.sc().isStopped()) {
        epoch.destroy();
      }
    }
  }
}
