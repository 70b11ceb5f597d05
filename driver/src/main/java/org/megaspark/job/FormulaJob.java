package org.megaspark.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.corpus.ScriptFile;
import org.megaspark.dimacs.Dimacs;
import org.megaspark.history.CorpusManifest.Summary;
import org.megaspark.history.History;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Status;
import org.megaspark.input.Input;
import org.megaspark.input.Turns;
import org.megaspark.loop.FailureReason;
import org.megaspark.loop.Goal;
import org.megaspark.loop.SamplingLoop;
import org.megaspark.loop.SearchReply;
import org.megaspark.loop.Searcher;
import org.megaspark.repair.Repair;
import org.megaspark.scan.ScriptException;
import org.megaspark.scan.Source;
import org.megaspark.script.Script;
import org.megaspark.script.StoredScript;
import org.megaspark.steering.SteeredSearch;
import org.megaspark.storage.RefusedException;

/**
 * Takes one input to its manifest. Invariant: whatever goes wrong becomes this formula's status,
 * unless Spark is gone or the corpus takes no record of it. Only then does the whole run fail.
 */
final class FormulaJob {
  /** A step between opening a formula's folder and publishing its manifest. */
  private interface Work {
    void run() throws IOException, InterruptedException, ScriptException;
  }

  private final RunContext run;
  private final String id;
  private final Input input;
  private final Turns.Turn turn;

  /** What this run has repaired. It goes into the top manifest's message. */
  private final List<String> repairs = new ArrayList<>();

  private boolean begun;

  FormulaJob(RunContext run, String id, Input input, Turns.Turn turn) {
    this.run = run;
    this.id = id;
    this.input = input;
    this.turn = turn;
  }

  Summary run() throws IOException, InterruptedException {
    try {
      return readAndSettle();
    } finally {
      turn.end();
    }
  }

  private Summary readAndSettle() throws IOException, InterruptedException {
    FormulaWriter writer;
    try {
      writer = run.corpus().formula(id, run.batch());
      if (hasLostItsOnlyScript(writer)) {
        return untouched(
            writer,
            id
                + "/"
                + writer.scriptName()
                + " is missing or has changed; give its input again to restore it");
      }
    } catch (IOException | RefusedException damaged) {
      return Summary.unstored(id, input.source(), FailureReason.of(damaged));
    }
    HeapGate.Pass pass;
    try {
      turn.await();
      pass = run.heap().admit(input);
      turn.end();
    } catch (ScriptException notUnpacked) {
      return refuse(writer, notUnpacked);
    } catch (IOException | OutOfMemoryError e) {
      return untouched(writer, "cannot read the input: " + FailureReason.of(e));
    }
    try (pass) {
      byte[] script = pass.script();
      return settle(
          writer,
          Input.sha256(script),
          () -> new ByteArrayInputStream(script),
          script,
          pass::parse);
    }
  }

  /** With no input given, the corpus's copy stands in for it. */
  private boolean hasLostItsOnlyScript(FormulaWriter writer) throws IOException {
    Optional<RoundRecord> last = writer.history().last();
    return run.options().inputs().isEmpty()
        && last.isPresent()
        && !writer.hasScript(last.get().origin().sha256());
  }

  /**
   * Stores a file as it is, because it is too large or its packing is damaged. Of an archive's
   * member it stores nothing, since that would unpack a bomb into the corpus.
   */
  private Summary refuse(FormulaWriter writer, ScriptException refusal)
      throws IOException, InterruptedException {
    if (input.member() != null) {
      return writer.history().last().isEmpty()
          ? new Summary(id, input.source(), null, Status.of(refusal), refusal.reason(), 0, 0, 0, 0)
          : untouched(writer, refusal.reason());
    }
    String sha256;
    try {
      sha256 = input.sha256();
    } catch (IOException | OutOfMemoryError e) {
      return untouched(writer, "cannot read the input: " + FailureReason.of(e));
    }
    return settle(
        writer,
        sha256,
        input.content(),
        new byte[0],
        () -> {
          throw refusal;
        });
  }

  private Summary settle(
      FormulaWriter writer, String sha256, Input.Content content, byte[] text, Repair.Parser parser)
      throws IOException, InterruptedException {
    Source source = Source.of(text);
    Origin origin =
        new Origin(input.source(), sha256, run.batch().settings(), Dimacs.samplingSetOf(source));
    if (writer.history().last().filter(last -> !last.origin().matches(origin)).isPresent()) {
      if (writer.history().rows() > 0) {
        return untouched(
            writer,
            "the input has changed since its rows were drawn, and they are kept; restore it, or remove the folder "
                + id
                + " to start again");
      }
      writer.reset();
    }
    storeScript(writer, ScriptFile.of(input.source(), source), sha256, content);
    History history = writer.history();
    boolean wanted = Retry.isWanted(history, run.batch(), run.solving().timeLimit());
    long target =
        wanted
            ? Math.max(run.batch().target(history), history.rows())
            : history.last().map(RoundRecord::target).orElseThrow();
    writer.recover(origin, target);
    if (wanted) {
      begin(Math.max(0, target - history.rows()));
    }
    OptionalInt columns = SearchRecord.symbols(writer.searches());
    Repair.Parser fitted =
        columns.isEmpty() ? parser : () -> StoredScript.fitted(parser.parse(), columns.getAsInt());
    Repair repair = new Repair(run.cluster(), id, writer, fitted, this::tell);
    attempt(
        writer,
        origin,
        target,
        () -> {
          repair.run(run.options().checksums() ? Repair.Depth.CHECKSUMS : Repair.Depth.SIZES);
          if (wanted) {
            byte[] shipped =
                columns.isEmpty() ? text : StoredScript.bytes(text, columns.getAsInt());
            sample(writer, origin, target, shipped, fitted.parse());
          }
        });
    repair.note().ifPresent(repairs::add);
    if (begun) {
      writer.sweep();
    }
    writer.publish();
    return summary(writer.history());
  }

  private void sample(FormulaWriter writer, Origin origin, long target, byte[] text, Script script)
      throws IOException, InterruptedException {
    Goal goal =
        new Goal(text, script.formula(), origin.ownSettings(), target, run.solving().timeLimit());
    CorpusRounds rounds = new CorpusRounds(run, id, writer, origin, script.warnings());
    Searcher steered =
        SteeredSearch.over(
            goal, query -> run.solvers().search(id, query, query.formula(), this::tell));
    Searcher searcher =
        query -> {
          SearchReply found = steered.search(query);
          run.listener().searched(id, found.counters());
          return found;
        };
    new SamplingLoop(rounds.searches(goal), searcher, rounds).finish();
  }

  private void storeScript(
      FormulaWriter writer, ScriptFile name, String sha256, Input.Content content)
      throws IOException {
    boolean isNew = writer.history().last().isEmpty();
    boolean isWhole = !isNew && writer.hasScript(sha256);
    // Release 0.1.0 stored a DIMACS file as an invalid formula.smt2.
    if (!isWhole || !writer.scriptName().equals(name.fileName())) {
      try (InputStream bytes = content.open()) {
        writer.storeScript(name, bytes);
      }
      if (!isNew && !isWhole) {
        repairs.add("restored " + name.fileName() + " from the input");
      }
    }
  }

  private void begin(long rows) {
    begun = true;
    run.listener().begun(id, rows);
  }

  /** A finished formula counts as skipped, until there is something to tell of it. */
  private void tell(String activity) {
    if (!begun) {
      begin(0);
    }
    run.listener().activity(id, activity);
  }

  private void attempt(FormulaWriter writer, Origin origin, long target, Work work)
      throws IOException, InterruptedException {
    try {
      work.run();
    } catch (ScriptException e) {

      writer.commit(
          origin,
          target,
          null,
          0,
          writer.history().endingOfFailure(Status.of(e), String.valueOf(e.getMessage())));
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      if (Thread.interrupted()) {
        throw new InterruptedException("The run was stopped");
      }
      IOException failure = new IOException(FailureReason.of(e), e);
      if (run.cluster().isLost()) {
        throw failure;
      }
      try {
        writer.commit(
            origin,
            target,
            null,
            0,
            writer.history().endingOfFailure(Status.FAILED, FailureReason.of(e)));
      } catch (IOException alsoFailed) {
        failure.addSuppressed(alsoFailed);
        throw failure;
      }
    }
  }

  /** A failure that leaves the formula's folder as it was. */
  private Summary untouched(FormulaWriter writer, String reason) {
    History history = writer.history();
    return history.last().isEmpty()
        ? Summary.unstored(id, input.source(), reason)
        : summary(history).failed(reason);
  }

  private Summary summary(History history) {
    Summary stored = Summary.of(id, history.manifest(), run.batch().number());
    String message =
        Stream.concat(Stream.of(stored.message()), repairs.stream())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return new Summary(
        id,
        stored.source(),
        stored.sha256(),
        stored.status(),
        message,
        stored.rows(),
        stored.newRows(),
        stored.regions(),
        stored.seconds());
  }
}
