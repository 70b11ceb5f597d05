package org.megaspark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.closure.Provers;
import org.megaspark.flags.CorpusOptions;
import org.megaspark.flags.ProofOptions;
import org.megaspark.inspect.FormulaChoice;
import org.megaspark.report.Report;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code megaspark report}: one HTML page on how good a corpus's samples are. */
@Command(
    name = "report",
    description = "Writes one self-contained HTML page on how good the samples are, and why.",
    footerHeading = "%nExample:%n",
    footer = "  megaspark report runs/first")
final class ReportCommand implements Callable<Integer> {
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);
  private static final int TELLING_BYTES = 100;

  @Spec CommandSpec spec;
  @Mixin CorpusOptions corpus;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Where to write the page; - is standard output. Default: DIR/report.html.")
  @Nullable String out;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress.")
  boolean quiet;

  @Mixin ProofOptions proofs;

  private long lastLine = System.nanoTime();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Configuration hadoop = corpus.hadoop();
    FormulaChoice choice = corpus.choose(hadoop);
    String target = out != null ? out : corpus.location().replaceFirst("/*$", "/report.html");
    boolean toFile = !target.equals("-");
    if (toFile) {
      refuseOtherFile(target, hadoop);
    }
    int all = choice.formulas().size();
    Report report;
    try (Provers provers = proofs.provers(Provers.shareOfOneIn(all))) {
      report = Report.of(choice, hadoop, provers, done -> showProgress(done, all));
    }
    PrintWriter stdout = spec.commandLine().getOut();
    if (toFile) {
      store(report, target, hadoop);
      stdout.println(Terminal.printable(target));
    } else {
      report.write(stdout);
    }
    CommandOutput.check(spec.commandLine());
    report.unreadable().forEach(this::tell);
    return report.unreadable().isEmpty() ? ExitCode.OK : ExitCode.PARTIAL;
  }

  /** Only an earlier report, or an empty file, may be replaced. */
  private static void refuseOtherFile(String target, Configuration hadoop) throws IOException {
    Path path = Locations.path(target);
    FileSystem store = Locations.fileSystem(path, hadoop);
    if (!store.exists(path)) {
      return;
    }
    if (store.getFileStatus(path).isDirectory()) {
      throw new RefusedException(
          "Cannot write the report to " + target + ": it is a folder; give --out a file's name");
    }
    if (store.getFileStatus(path).getLen() > 0) {
      try (InputStream in = store.open(path)) {
        if (!Report.isReport(new String(in.readNBytes(TELLING_BYTES), UTF_8))) {
          throw new RefusedException(
              "Cannot write the report to "
                  + target
                  + ": it holds something else; choose another --out");
        }
      }
    }
  }

  private static void store(Report report, String target, Configuration hadoop) throws IOException {
    Path path = Locations.path(target);
    try (Writer file =
        new BufferedWriter(
            new OutputStreamWriter(Locations.fileSystem(path, hadoop).create(path, true), UTF_8))) {
      report.write(file);
    } catch (IOException e) {
      String reason = Locations.brokenLink(path).orElse(e.getMessage());
      throw new IOException(
          "Cannot write the report to " + target + ": " + reason + "; choose another --out", e);
    }
  }

  private void showProgress(int done, int all) {
    if (!quiet && done < all && System.nanoTime() - lastLine > BETWEEN_LINES.toNanos()) {
      lastLine = System.nanoTime();
      tell("read " + done + " of " + all + " formulas");
    }
  }

  private void tell(String line) {
    spec.commandLine().getErr().println("megaspark: " + Terminal.printable(line));
  }
}
