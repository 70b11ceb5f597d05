package org.megaspark.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.megaspark.corpus.CorpusManifest.Summary;
import org.megaspark.corpus.FormulaWriter;
import org.megaspark.corpus.History;
import org.megaspark.corpus.Origin;
import org.megaspark.corpus.RefusedException;
import org.megaspark.corpus.RoundRecord;
import org.megaspark.corpus.Status;
import org.megaspark.input.Input;
import org.megaspark.script.ScriptException;

/**
 * Takes one input to its manifest. Invariant: whatever goes wrong becomes this formula's status,
 * unless Spark is gone or the corpus takes no record of it. Only then does the whole run fail.
 */
final class FormulaJob {
  /** The step between opening a formula's folder and publishing its manifest. */
  private interface Work {
    void commitEnding(FormulaWriter writer, Origin origin, long target)
        throws IOException, InterruptedException, ScriptException;
  }

  private final Run run;
  private final String id;
  private final Input input;

  FormulaJob(Run run, String id, Input input) {
    this.run = run;
    this.id = id;
    this.input = input;
  }

  Summary run() throws IOException, InterruptedException {
    FormulaWriter writer;
    try {
      writer = run.corpus().formula(id, run.batch());
    } catch (IOException | RefusedException damaged) {
      return Summary.unstored(id, input.source(), Reasons.of(damaged));
    }
    HeapGate.Pass pass;
    try {
      pass = run.heap().admit(input);
    } catch (ScriptException notUnpacked) {
      return refuse(writer, notUnpacked);
    } catch (IOException | OutOfMemoryError e) {
      return untouched(writer, "cannot read the input: " + Reasons.of(e));
    }
    try (pass) {
      byte[] script = pass.script();
      return settle(
          writer,
          Input.sha256(script),
          () -> new ByteArrayInputStream(script),
          (folder, origin, target) ->
              new Sampling(run, id, folder, origin, target, script, pass.parse()).run());
    }
  }

  /** Stores an input as it is, because it is too large or its packing is damaged. */
  private Summary refuse(FormulaWriter writer, ScriptException refusal)
      throws IOException, InterruptedException {
    String sha256;
    try {
      sha256 = input.sha256();
    } catch (IOException | OutOfMemoryError e) {
      return untouched(writer, "cannot read the input: " + Reasons.of(e));
    }
    return settle(
        writer,
        sha256,
        input.content(),
        (folder, origin, target) -> {
          throw refusal;
        });
  }

  private Summary settle(FormulaWriter writer, String sha256, Input.Content script, Work work)
      throws IOException, InterruptedException {
    Origin origin = new Origin(input.source(), sha256, run.batch().settings());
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
    if (writer.needsScript()) {
      try (var bytes = script.open()) {
        writer.storeScript(bytes);
      }
    }
    History history = writer.history();
    long target = Math.max(run.batch().target(history), history.rows());
    if (Retry.isWanted(history, run.batch(), run.solving().timeLimit())) {
      writer.recover(origin, target);
      run.listener().begun(id, Math.max(0, target - history.rows()));
      attempt(work, writer, origin, target);
      writer.sweep();
    } else {
      writer.recover(origin, history.last().map(RoundRecord::target).orElseThrow());
    }
    writer.publish();
    return summary(writer.history());
  }

  private void attempt(Work work, FormulaWriter writer, Origin origin, long target)
      throws IOException, InterruptedException {
    try {
      work.commitEnding(writer, origin, target);
    } catch (ScriptException e) {
      Status status =
          e.kind() == ScriptException.Kind.INVALID ? Status.INVALID : Status.UNSUPPORTED;
      writer.commit(
          origin,
          target,
          null,
          0,
          writer.history().endingOfFailure(status, String.valueOf(e.getMessage())));
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      if (Thread.interrupted()) {
        throw new InterruptedException("The run was stopped");
      }
      IOException failure = new IOException(Reasons.of(e), e);
      if (run.cluster().isLost()) {
        throw failure;
      }
      try {
        writer.commit(
            origin,
            target,
            null,
            0,
            writer.history().endingOfFailure(Status.FAILED, Reasons.of(e)));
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
    return Summary.of(id, history.manifest(), run.batch().number());
  }
}
