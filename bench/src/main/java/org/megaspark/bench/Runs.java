package org.megaspark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.megaspark.corpus.Corpus;
import org.megaspark.corpus.StoredFormula;

/** Starts the measured processes, one at a time, and owns the folder that they write to. */
final class Runs implements AutoCloseable {
  private static final Path HOME = Path.of(System.getProperty("bench.home", ".."));
  private static final long POLL_MILLIS = 200;
  private static final double TICKS_PER_SECOND = 100;
  private static final String HEAP = "1g";

  /**
   * What a process took, from launch to exit.
   *
   * @param processorSeconds its own and those of the children that it waited for; a tick at least
   * @param peakBytes the most resident memory that it and its children held at one poll
   */
  record Usage(
      int exitCode,
      double seconds,
      double processorSeconds,
      long peakBytes,
      String out,
      String err) {
    Usage succeeded() throws IOException {
      if (exitCode != 0) {
        throw new IOException(
            "A measured run ended with exit code " + exitCode + ":\n" + out + err);
      }
      return this;
    }
  }

  private final Path scratch;

  Runs() throws IOException {
    scratch = Files.createTempDirectory("megaspark-bench");
  }

  /** A path in the scratch folder, with nothing at it. */
  Path fresh(String name) {
    Path path = scratch.resolve(name);
    FileUtil.fullyDelete(path.toFile());
    return path;
  }

  /** Runs the launcher with a 1 GB heap. */
  Usage megaspark(int cores, Object... words) throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(List.of(HOME.resolve("scripts/megaspark")));
    command.addAll(List.of(words));
    command.addAll(List.of("--driver-memory", HEAP));
    return run(cores, Long.MAX_VALUE, command);
  }

  /** Runs a class of the benchmarks with the launcher's JVM flags and jars, and a 1 GB heap. */
  Usage java(int cores, Class<?> main, Object... words) throws IOException, InterruptedException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + HOME.resolve("conf/jvm.options"),
                "-Dlog4j2.configurationFile=" + HOME.resolve("conf/log4j2.properties"),
                "-Xmx" + HEAP,
                "-cp",
                System.getProperty(main == BareJob.class ? "bench.jobs" : "java.class.path"),
                main.getName()));
    command.addAll(List.of(words));
    return run(cores, Long.MAX_VALUE, command).succeeded();
  }

  /** Holds the process and all its threads to this many cores, and ends it after the deadline. */
  Usage run(int cores, long deadlineSeconds, List<Object> words)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("taskset", "-c", firstCores(cores)));
    words.forEach(word -> command.add(word.toString()));
    Path out = fresh("out.txt");
    Path err = fresh("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectInput(Redirect.INHERIT)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    long ticks = childrenTicks();
    long start = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    try {
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak =
            Math.max(
                peak,
                Stream.concat(Stream.of(process.toHandle()), process.descendants())
                    .mapToLong(Runs::residentBytes)
                    .sum());
        if ((System.nanoTime() - start) / 1e9 > (double) deadlineSeconds) {
          process.destroyForcibly();
        }
      }
    } finally {
      process.destroyForcibly();
    }
    return new Usage(
        process.exitValue(),
        (System.nanoTime() - start) / 1e9,
        Math.max(1, childrenTicks() - ticks) / TICKS_PER_SECOND,
        peak,
        text(out),
        text(err));
  }

  /** The one formula of a corpus. */
  static StoredFormula formula(Path corpus) throws IOException {
    return Corpus.open(corpus.toString(), new Configuration(false)).formulas().get(0);
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(scratch.toFile());
  }

  /** The first of the cores that this process may use, or all if they are fewer. */
  private static String firstCores(int count) throws IOException {
    return status(ProcessHandle.current(), "Cpus_allowed_list:")
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .map(range -> Stream.of(range.split("-", -1)).map(Integer::valueOf).toList())
        .flatMap(ends -> IntStream.rangeClosed(ends.get(0), ends.get(ends.size() - 1)).boxed())
        .limit(count)
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  /** The user and system time of the children that have ended: cutime and cstime in proc(5). */
  private static long childrenTicks() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return Long.parseLong(fields[13]) + Long.parseLong(fields[14]);
  }

  private static Stream<String> status(ProcessHandle process, String key) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith(key))
        .map(line -> line.substring(key.length()).strip());
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  private static long residentBytes(ProcessHandle process) {
    try {
      return status(process, "VmRSS:")
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
