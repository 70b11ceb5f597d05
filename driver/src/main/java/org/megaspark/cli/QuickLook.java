package org.megaspark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.megaspark.corpus.Corpus;
import org.megaspark.export.RowPrinter;
import org.megaspark.export.RowStyle;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.local.LocalRun;
import org.megaspark.loop.Goal;
import org.megaspark.model.Model;
import org.megaspark.process.SolverPool;
import org.megaspark.scan.ScriptException;
import org.megaspark.script.Script;
import org.megaspark.script.ScriptReader;
import org.megaspark.solving.SolverOptions;
import org.megaspark.storage.LocalPaths;
import org.megaspark.storage.RefusedException;
import org.megaspark.terminal.Progress;
import org.megaspark.terminal.Terminal;
import org.megaspark.unpack.Archives;
import org.megaspark.unpack.GivenFile;
import org.megaspark.unpack.Member;
import org.megaspark.unpack.PackedScript;

/**
 * The sample command without a corpus: prints the rows of one local formula. It starts no Spark.
 */
record QuickLook(
    Settings settings,
    long samples,
    SolverOptions solving,
    RowStyle style,
    PrintWriter out,
    PrintWriter err,
    Progress.Detail detail) {

  /** Reads the script. */
  private interface Text {
    byte[] read() throws IOException, ScriptException;
  }

  /** Returns the {@link ExitCode}. */
  int run(List<String> inputs) throws IOException, InterruptedException {
    String input = only(inputs);
    try (SolverPool pool = new SolverPool(1, solving.memoryBytes())) {
      pool.warmUp();
      GivenFile file = open(input);
      Optional<Member> member =
          new Archives(Corpus.LEASES).scripts(file).map(members -> onlyMember(input, members));
      return member.isPresent()
          ? look(member.get(), pool)
          : look(input, () -> PackedScript.read(file.open()), pool);
    }
  }

  private int look(Member member, SolverPool pool) throws IOException, InterruptedException {
    try {
      return look(member.source(), member::read, pool);
    } finally {
      member.release();
    }
  }

  private int look(String input, Text text, SolverPool pool)
      throws IOException, InterruptedException {
    try {
      byte[] bytes = text.read();
      Script script = ScriptReader.read(bytes);
      style.checkSlices(script.formula().symbols());
      script.warnings().forEach(warning -> note(input + ": " + warning));
      Progress progress = new Progress(err, detail);
      Goal goal =
          new Goal(
              bytes,
              script.formula(),
              settings.withSamplingSet(script.samplingSet()),
              samples,
              solving.timeLimit());
      LocalRun run =
          new LocalRun(
              goal,
              pool::search,
              activity -> progress.activity(input, activity),
              counters -> progress.searched(input, counters));
      List<Model> first;
      // After the first rows, the rows themselves show progress.
      try (progress) {
        progress.started(1);
        progress.begun(input, samples);
        first = run.next();
      }
      return print(input, script, first, run);
    } catch (ScriptException e) {
      say(input + ":" + e.line() + ":" + e.column() + ": " + e.reason());
      return ExitCode.PARTIAL;
    }
  }

  private int print(String input, Script script, List<Model> first, LocalRun run)
      throws InterruptedException {
    long printed = 0;
    List<Model> rows = first;
    if (!rows.isEmpty()) {
      try (RowPrinter printer = new RowPrinter(out, style, script.formula().symbols())) {
        for (; !rows.isEmpty(); rows = run.next()) {
          rows.forEach(printer::print);
          printed += rows.size();
          if (!printer.isOpen()) {
            return ExitCode.OK;
          }
        }
      }
    }
    Status status = run.verdict().status();
    String message = run.verdict().message();
    if (status != Status.COMPLETE || !message.isEmpty()) {
      String reason = message.isEmpty() ? "" : ": " + message;
      String count = printed + (printed == 1 ? " row" : " rows");
      if (status.isProblem() || status == Status.UNSAT || detail != Progress.Detail.NONE) {
        say(input + ": " + status + ", " + count + reason);
      }
    }
    return status.isProblem() ? ExitCode.PARTIAL : ExitCode.OK;
  }

  private static String only(List<String> inputs) {
    if (inputs.size() != 1) {
      throw new RefusedException(
          "Cannot print the rows of " + inputs.size() + " inputs: give one file, or add --out DIR");
    }
    return inputs.get(0);
  }

  private static Member onlyMember(String archive, List<Member> members) {
    if (members.isEmpty()) {
      throw Archives.noScriptIn(archive);
    }
    if (members.size() > 1) {
      throw new RefusedException(
          "Cannot print the rows of the "
              + members.size()
              + " formulas in "
              + archive
              + ": give one file, or add --out DIR");
    }
    return members.get(0);
  }

  private static GivenFile open(String input) throws IOException {
    if (input.equals("-")) {
      return GivenFile.piped(input, System.in);
    }
    Path file = Path.of(input);
    if (Files.isDirectory(file)) {
      throw new RefusedException(
          "Cannot print the rows of the folder " + input + ": give one file, or add --out DIR");
    }
    if (!Files.exists(file)) {
      String reason =
          LocalPaths.brokenLink(file).orElse("no such local file; a glob or a URI needs --out DIR");
      throw new RefusedException("Cannot read " + input + ": " + reason);
    }
    return GivenFile.local(input, file);
  }

  private void note(String text) {
    if (detail != Progress.Detail.NONE) {
      say(text);
    }
  }

  private void say(String text) {
    err.println("megaspark: " + Terminal.printable(text));
  }
}
