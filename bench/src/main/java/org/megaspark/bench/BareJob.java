package org.megaspark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.cli.ResultJson;
import org.megaspark.draw.PackedSources;
import org.megaspark.flags.SparkOptions;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundPlanner;
import org.megaspark.round.RoundResult;
import org.megaspark.round.RoundRunner;

/**
 * A Spark job with the product's settings and no search, in a process of its own. With no arguments
 * it is an empty job. With {@code SHAPE ROWS FOLDER [FILES]} it draws a plan that no formula could
 * be trusted to give, in rounds of that many files if given.
 */
final class BareJob {
  /** The most files that the planner puts in a round. */
  static final int ROUND_FILES = 1 << 14;

  /**
   * What the job prints.
   *
   * @param seconds of the rounds alone
   * @param drawn the rows drawn, repeats included
   * @param recordBytes the size of the rounds' records
   * @param heapBytes what the heap still holds at the end
   */
  record Figures(double seconds, long drawn, long recordBytes, long heapBytes) {
    static Figures parse(String line) {
      String[] words = line.strip().split(" ", -1);
      return new Figures(
          Double.parseDouble(words[0]),
          Long.parseLong(words[1]),
          Long.parseLong(words[2]),
          Long.parseLong(words[3]));
    }

    String line() {
      return seconds + " " + drawn + " " + recordBytes + " " + heapBytes;
    }
  }

  private BareJob() {}

  public static void main(String[] args) throws Exception {
    try (JavaSparkContext spark = new SparkOptions().start("bench")) {
      if (args.length == 0) {
        System.out.println(spark.parallelize(List.of(1), 1).count());
      } else {
        int files = args.length > 3 ? Integer.parseInt(args[3]) : 0;
        System.out.println(
            draw(spark, Shape.valueOf(args[0]), Long.parseLong(args[1]), new Path(args[2]), files)
                .line());
      }
    }
  }

  private static Figures draw(
      JavaSparkContext spark, Shape shape, long rows, Path folder, int files) throws Exception {
    PackedSources sources = shape.sources();
    List<RoundResult> rounds = new ArrayList<>();
    long start = System.nanoTime();
    for (long left = rows; left > 0; left -= rounds.get(rounds.size() - 1).rows()) {
      long wanted = files == 0 ? left : Math.min(left, rows / files * ROUND_FILES);
      RoundPlan plan = RoundPlanner.plan(sources, rounds, wanted, shape.layout(), 1).orElseThrow();
      if (files > 0) {
        plan = plan.inFiles((int) (wanted / (rows / files)));
      }
      rounds.add(
          new RoundRunner(spark).run(plan, sources, rounds, shape.layout(), folder, count -> {}));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (files > 0) {
      ManagementFactory.getMemoryMXBean().gc();
    }
    return new Figures(
        seconds,
        rounds.stream().mapToLong(RoundResult::drawn).sum(),
        rounds.stream().mapToLong(round -> ResultJson.text(round).getBytes(UTF_8).length).sum(),
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
  }
}
