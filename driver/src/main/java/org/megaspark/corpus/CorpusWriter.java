package org.megaspark.corpus;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A corpus, open for writing under its {@link Lease} until closed. */
public final class CorpusWriter implements Closeable {
  private static final String BEGUN = ".json";
  private static final String DONE = ".done";

  private final Folder root;
  private final Lease lease;

  private CorpusWriter(Folder root) throws IOException {
    this.root = root;
    this.lease = Lease.take(root, Clock.systemUTC());
  }

  /** Starts a corpus. Refuses a place that holds anything, and leaves it untouched. */
  public static CorpusWriter create(String location, Configuration hadoop) throws IOException {
    Folder root = Locations.folder(location, hadoop);
    if (!root.entries().isEmpty()) {
      throw new RefusedException(
          "Cannot write corpus to "
              + location
              + ": it already exists and is not empty; choose another --out, or pass --resume");
    }
    return new CorpusWriter(root);
  }

  /** Opens a corpus, or starts one. Refuses a place that holds anything else. */
  public static CorpusWriter resume(String location, Configuration hadoop) throws IOException {
    Folder root = Locations.folder(location, hadoop);
    if (!root.entries().isEmpty() && Corpus.of(root).isEmpty()) {
      throw new RefusedException(
          "Cannot resume " + location + ": it is not a corpus; choose another --out");
    }
    return new CorpusWriter(root);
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
  public FormulaWriter formula(String id, Batch batch) throws IOException {
    return new FormulaWriter(new StoredFormula(root, id), lease, batch);
  }

  /** The latest batch; from the round records, if the corpus was copied without its batches. */
  public Optional<Batch> lastBatch() throws IOException {
    List<Integer> numbers = batches().numbers(BEGUN);
    for (int i = numbers.size() - 1; i >= 0; i--) {
      Optional<Batch> batch = batches().read(Folder.numbered(numbers.get(i), BEGUN), Batch.class);
      if (batch.isPresent()) {
        return batch;
      }
    }
    Optional<Batch> latest = Optional.empty();
    for (StoredFormula formula : formulas()) {
      RoundRecord last = formula.rounds().last().orElse(null);
      if (last != null && last.batch() > latest.map(Batch::number).orElse(-1)) {
        latest =
            Optional.of(
                new Batch(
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
  public boolean isPending(Batch batch) throws IOException {
    return batches().has(Folder.numbered(batch.number(), BEGUN))
        && !batches().has(Folder.numbered(batch.number(), DONE));
  }

  /** Stores a new batch, in place of any torn one of its number. */
  public void begin(Batch batch) throws IOException {
    lease.check();
    batches()
        .overwrite(
            Folder.numbered(batch.number(), BEGUN), new ByteArrayInputStream(Json.bytes(batch)));
  }

  /** Writes the top manifest, and then ends its batch. */
  public void publish(CorpusManifest manifest) throws IOException {
    lease.check();
    root.replace(Corpus.MANIFEST, new ByteArrayInputStream(Json.bytes(manifest)));
    batches().create(Folder.numbered(manifest.batch(), DONE), new byte[0]);
  }

  /** Releases the lease; every later commit fails. Any thread may call it. */
  @Override
  public void close() {
    lease.close();
  }

  private Folder batches() {
    return root.folder(Corpus.BATCHES);
  }
}
