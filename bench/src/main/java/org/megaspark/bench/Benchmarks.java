package org.megaspark.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.megaspark.flags.Converters;
import org.megaspark.search.Strategy;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code scripts/bench} runs. Tables go to standard output as Markdown, progress to error. */
@Command(
    name = "scripts/bench",
    sortOptions = false,
    description =
        "Measures megaspark. Run it on a quiet machine; files go to the temporary folder.",
    footerHeading = "%nExamples:%n",
    footer = {"  scripts/bench examples --samples 1000", "  scripts/bench --targets --update docs"})
final class Benchmarks implements Callable<Integer> {
  /** One of these says what to measure. */
  static final class Mode {
    @Parameters(
        paramLabel = "FOLDER",
        description = "Compare samplers on its *.smt2 files, or with --cmsgen on its *.cnf files.")
    Path folder;

    @Option(names = "--targets", description = "Measure speed, scaling and memory.")
    boolean targets;

    @Option(
        names = "--jmh",
        arity = "0..1",
        fallbackValue = "InnerLoops",
        paramLabel = "REGEX",
        description = "Run JMH on the inner loops.")
    String jmh;
  }

  @ArgGroup(multiplicity = "1")
  Mode mode;

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "FOLDER: rows for each run. Default: 1m.")
  long samples = 1_000_000;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "FOLDER: each run's time limit; with --cmsgen, its own. Default: 30.")
  int seconds = 30;

  @Option(
      names = "--strategies",
      paramLabel = "NAME",
      split = ",",
      description = "FOLDER: which to run. Default: all.")
  List<Strategy> strategies = List.of(Strategy.values());

  @Option(
      names = "--peer",
      paramLabel = "PATH",
      description = "FOLDER: also run this MeGASampler binary.")
  Path peer;

  @Option(
      names = "--peer-modes",
      paramLabel = "NAME",
      split = ",",
      description = "--peer: which of MeGA, MeGAb and SMT to run. Default: all.")
  List<Peer.Mode> peerModes = List.of(Peer.Mode.values());

  @Option(
      names = "--cmsgen",
      paramLabel = "PATH",
      description = "FOLDER: run auto beside this CMSGen binary.")
  Path cmsgen;

  @Option(
      names = "--times",
      paramLabel = "K",
      description = "--cmsgen: ask auto for K times its distinct rows. Default: 10.")
  int times = 10;

  @Option(
      names = "--pair-rows",
      paramLabel = "N",
      description = "--cmsgen: the rows of each for pairwise coverage. Default: 1000.")
  int pairRows = 1000;

  @Option(
      names = "--ablate",
      description = "FOLDER: run auto without each of its techniques in turn.")
  boolean ablate;

  @Option(
      names = "--billion",
      description = "--targets: add the billion rows, and a trillion's tasks.")
  boolean billion;

  @Option(
      names = "--divide",
      paramLabel = "K",
      description = "--targets: a trial with K times fewer rows.")
  long divisor = 1;

  @Option(
      names = "--update",
      paramLabel = "DOCS",
      description = "--targets: put the tables and the plot into DOCS/performance.md.")
  Path docs;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  command
                      .getErr()
                      .println(
                          "bench: "
                              + (failure.getMessage() == null ? failure : failure.getMessage()));
                  return 1;
                })
            .execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (mode.jmh != null) {
      org.openjdk.jmh.Main.main(new String[] {mode.jmh});
      return 0;
    }
    requireExecutable("--peer", peer);
    requireExecutable("--cmsgen", cmsgen);
    requirePositive("--seconds", seconds);
    requirePositive("--times", times);
    requirePositive("--pair-rows", pairRows);
    if (cmsgen != null && (peer != null || ablate || mode.targets)) {
      throw new IllegalArgumentException(
          "Cannot use --cmsgen with --peer, --ablate or --targets: make a run for each");
    }
    if (docs != null && !Files.isWritable(docs.resolve(ResultsPage.NAME))) {
      throw new IllegalArgumentException(
          "Invalid --update: " + docs + " has no " + ResultsPage.NAME);
    }
    try (Runs runs = new Runs()) {
      if (mode.targets) {
        measureTargets(runs);
      } else if (ablate) {
        new Ablation(samples, seconds).print(Comparison.files(mode.folder, ".smt2"));
      } else if (cmsgen != null) {
        new CmsGenComparison(runs, cmsgen, seconds, times, pairRows).print(mode.folder);
      } else {
        List<Peer.Mode> modes = peer == null ? List.of() : peerModes;
        new Comparison(runs, samples, seconds, strategies, peer, modes).print(mode.folder);
      }
    }
    return 0;
  }

  private static void requireExecutable(String flag, @Nullable Path binary) {
    if (binary != null && !(Files.isRegularFile(binary) && Files.isExecutable(binary))) {
      throw new IllegalArgumentException(
          "Invalid " + flag + ": " + binary + " is not an executable file");
    }
  }

  private static void requirePositive(String flag, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(
          "Invalid " + flag + ": " + value + " (allowed: 1 or more)");
    }
  }

  private void measureTargets(Runs runs) throws Exception {
    Targets targets = new Targets(runs, divisor);
    Costs costs = targets.measure(billion);
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("machine", ResultsPage.machine());
    sections.put("targets", targets.table());
    sections.put("costs", costs.table());
    sections.put("trillion", new Trillion(runs, costs).table(billion, divisor));
    sections.values().forEach(System.out::println);
    if (docs != null) {
      ResultsPage.update(docs, sections, costs.plot());
    }
  }
}
