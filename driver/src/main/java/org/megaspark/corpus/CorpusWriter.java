package org.megaspark.corpus;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.Versions;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;

/** A corpus, open for writing under its {@link Lease} until closed. */
public final class CorpusWriter implements Closeable {
  private final Folder root;
  private final Batches batches;
  private final @Nullable Submission submission;
  private final Lease lease;

  private CorpusWriter(Folder root, @Nullable Submission submission) throws IOException {
    this.root = root;
    this.batches = new Batches(root);
    this.submission = submission;
    try {
      this.lease = Lease.take(root, Clock.systemUTC(), submission);
    } catch (IOException e) {
      if (e.getCause() instanceof AccessDeniedException
          || e.getCause() instanceof AccessControlException) {
        String said = String.valueOf(e.getCause().getMessage()).lines().findFirst().orElse("");
        throw unwritable(root, "this user has no permission to write there (" + said + ")");
      }
      throw e;
    }
  }

  /** Starts a corpus. Refuses a place that holds anything, and leaves it untouched. */
  public static CorpusWriter create(String location, Configuration hadoop) throws IOException {
    return create(location, hadoop, null);
  }

  /** The same, except that a restarted driver goes on with what its submission began. */
  public static CorpusWriter create(
      String location, Configuration hadoop, @Nullable Submission submission) throws IOException {
    Folder root = writable(location, hadoop);
    if (!root.entries().isEmpty() && !isOwn(root, submission)) {
      Lease.refuseIfHeld(root, Clock.systemUTC());
      throw new RefusedException(
          "Cannot write corpus to "
              + location
              + ": it already exists and is not empty; choose another --out, or pass --resume");
    }
    return new CorpusWriter(root, submission);
  }

  /** Opens a corpus, or starts one. Refuses a place that holds anything else. */
  public static CorpusWriter resume(
      String location, Configuration hadoop, @Nullable Submission submission) throws IOException {
    Folder root = writable(location, hadoop);
    if (!root.entries().isEmpty() && Corpus.of(root).isEmpty()) {
      throw new RefusedException(
          "Cannot resume " + location + ": it is not a corpus; choose another --out");
    }
    return new CorpusWriter(root, submission);
  }

  private static boolean isOwn(Folder root, @Nullable Submission submission) throws IOException {
    return submission != null
        && (submission.batch(root).isPresent() || Lease.wasTakenBy(root, submission));
  }

  private static Folder writable(String location, Configuration hadoop) throws IOException {
    Folder root = Locations.folder(location, hadoop);
    Optional<String> reason = root.whyUnwritable();
    if (reason.isPresent()) {
      throw unwritable(root, reason.get());
    }
    return root;
  }

  private static RefusedException unwritable(Folder root, String reason) {
    return new RefusedException(
        "Cannot write corpus to " + root + ": " + reason + "; choose another --out");
  }

  /** False where the store cannot keep apart two runs that start at the same moment. */
  public boolean isExclusive() {
    return lease.isExclusive();
  }

  public Path path() {
    return root.path();
  }

  /** The formulas that have a folder, by id. */
  public List<StoredFormula> formulas() throws IOException {
    List<StoredFormula> formulas = new ArrayList<>();
    for (String id : Corpus.folders(root)) {
      formulas.add(new StoredFormula(root, id));
    }
    return formulas;
  }

  /** Opens a formula's folder, which need not exist yet. One thread uses the result. */
  public FormulaWriter formula(String id, CommandBatch batch) throws IOException {
    return new FormulaWriter(new StoredFormula(root, id), lease, batch);
  }

  /** The latest batch; from the round records, if the corpus was copied without its batches. */
  public Optional<CommandBatch> lastBatch() throws IOException {
    Optional<CommandBatch> stored = batches.last();
    if (stored.isPresent()) {
      return stored;
    }
    Optional<CommandBatch> latest = Optional.empty();
    for (StoredFormula formula : formulas()) {
      RoundRecord last = formula.rounds().last().orElse(null);
      if (last != null && last.batch() > latest.map(CommandBatch::number).orElse(-1)) {
        latest =
            Optional.of(
                new CommandBatch(
                    Versions.FORMAT,
                    last.batch(),
                    last.origin().settings(),
                    null,
                    null,
                    last.target()));
      }
    }
    return latest;
  }

  /** Whether the batch has begun, and no run has ended since. */
  public boolean isPending(CommandBatch batch) throws IOException {
    return batches.isPending(batch.number());
  }

  /** Stores a new batch, in place of any torn one of its number. */
  public void begin(CommandBatch batch) throws IOException {
    lease.check();
    batches.begin(batch);
    if (submission != null) {
      batches.mark(batch.number(), submission);
    }
  }

  /** Writes the top manifest, and then ends its batch. */
  public void publish(CorpusManifest manifest) throws IOException {
    lease.check();
    root.replace(Corpus.MANIFEST, new ByteArrayInputStream(Json.bytes(manifest)));
    batches.end(manifest.batch());
  }

  /** Releases the lease; every later commit fails. Any thread may call it. */
  @Override
  public void close() {
    lease.close();
  }
}
