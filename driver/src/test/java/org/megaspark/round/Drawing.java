package org.megaspark.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Model;
import org.megaspark.parquet.RowReader;
import org.megaspark.parquet.SampleFile;
import org.megaspark.region.Region;

/** The rounds of one formula, and their folder. */
final class Drawing {
  final List<RoundResult> rounds = new ArrayList<>();
  final Layout layout;
  final Path samples;
  final AtomicLong told = new AtomicLong();
  RoundRunner runner;
  long randomSeed = 1;
  private final JavaSparkContext spark;

  Drawing(JavaSparkContext spark, File folder, Layout layout) throws IOException {
    this.spark = spark;
    runner = new RoundRunner(spark);
    this.layout = layout;
    samples = new Path(Files.createTempDirectory(folder.toPath(), "samples").toUri());
  }

  /** Shuffles fingerprints, however few they are. */
  Drawing byExchange() {
    runner = new RoundRunner(spark, 0);
    return this;
  }

  Drawing upTo(long rows, List<Region> regions, int files) throws Exception {
    return upTo(rows, RandomRegions.sources(regions), files);
  }

  /** Runs rounds of this many files until there are enough rows, or no more. */
  Drawing upTo(long rows, PackedSources sources, int files) throws Exception {
    while (told.get() < rows) {
      Optional<RoundPlan> plan =
          RoundPlanner.plan(sources, rounds, rows - told.get(), layout, randomSeed);
      if (plan.isEmpty()) {
        break;
      }
      rounds.add(run(plan.orElseThrow().inFiles(files), sources));
    }
    return this;
  }

  RoundResult run(RoundPlan plan, PackedSources sources) throws Exception {
    return runner.run(plan, sources, rounds, layout, samples, told::addAndGet);
  }

  /** Turns the rounds so far into those of an older scheme, and goes on with other rows. */
  Drawing aged() {
    rounds.replaceAll(
        round -> {
          RoundPlan was = round.plan();
          RoundPlan plan = ForgedPlans.of(was, Drawer.SCHEME - 1, was.randomSeed());
          return new RoundResult(plan, round.drawn(), round.files());
        });
    randomSeed++;
    return this;
  }

  List<Model> rows() throws IOException {
    List<String> names =
        rounds.stream().flatMap(round -> round.files().stream()).map(SampleFile::name).toList();
    assertThat(names).isSorted().containsExactlyInAnyOrder(new File(samples.toUri()).list());
    List<Model> rows = new ArrayList<>();
    for (String name : names) {
      try (RowReader reader =
          RowReader.open(spark.hadoopConfiguration(), new Path(samples, name), layout.symbols())) {
        for (Model row; (row = reader.next()) != null; ) {
          rows.add(row);
        }
      }
    }
    assertThat(told).hasValue(rows.size());
    return rows;
  }
}
