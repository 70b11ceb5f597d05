package org.megaspark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * JMH over the inner loops. An operation is one file: 2^24 values, or 16,384 rows if that is more.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class InnerLoops {
  @Param({"DISJOINT", "PLAIN", "DEFINITIONS", "TABLES", "BITS"})
  public Shape shape;

  private Stages stages;
  private Path file;
  private long bytes;

  @Setup
  public void plan() throws IOException {
    stages = new Stages(shape.sources(), shape.layout());
    file = Files.createTempDirectory("megaspark-bench").resolve("rows.parquet");
    bytes = stages.write(file);
  }

  @Setup(Level.Invocation)
  public void removeFile() throws IOException {
    Files.deleteIfExists(file);
  }

  @TearDown
  public void removeFolder() throws IOException {
    removeFile();
    Files.delete(file.getParent());
  }

  @Benchmark
  public long draw() {
    return stages.draw();
  }

  @Benchmark
  public long drawAndFingerprint() {
    return stages.fingerprintNanos();
  }

  @Benchmark
  public long drawAndWrite() throws IOException {
    return stages.write(file);
  }

  @Benchmark
  public void plainWrite() throws IOException {
    Stages.plainWrite(file, bytes);
  }
}
