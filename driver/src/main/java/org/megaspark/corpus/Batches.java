package org.megaspark.corpus;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.megaspark.history.CommandBatch;
import org.megaspark.storage.Folder;

/**
 * The files of {@code _batches}: each {@link CommandBatch}, who worked on it, and whether it has
 * ended.
 */
final class Batches {
  private static final String BEGUN = ".json";
  private static final String DONE = ".done";

  private final Folder folder;

  Batches(Folder root) {
    folder = root.folder(Corpus.BATCHES);
  }

  /** The latest that is whole. */
  Optional<CommandBatch> last() throws IOException {
    List<Integer> numbers = folder.numbers(BEGUN);
    for (int i = numbers.size() - 1; i >= 0; i--) {
      Optional<CommandBatch> batch =
          Json.read(folder, Folder.numbered(numbers.get(i), BEGUN), CommandBatch.class);
      if (batch.isPresent()) {
        return batch;
      }
    }
    return Optional.empty();
  }

  boolean isPending(int number) throws IOException {
    return folder.has(Folder.numbered(number, BEGUN)) && !folder.has(Folder.numbered(number, DONE));
  }

  /** Whether a run has ended since the batch began, be it with a later batch. */
  boolean hasEnded(int number) throws IOException {
    return folder.numbers(DONE).stream().anyMatch(done -> done >= number);
  }

  /** Stores a batch, in place of any torn one of its number. */
  void begin(CommandBatch batch) throws IOException {
    folder.overwrite(
        Folder.numbered(batch.number(), BEGUN), new ByteArrayInputStream(Json.bytes(batch)));
  }

  void mark(int number, Submission submission) throws IOException {
    folder.overwrite(Folder.numbered(number, submission.mark()), InputStream.nullInputStream());
  }

  void end(int number) throws IOException {
    folder.create(Folder.numbered(number, DONE), new byte[0]);
  }
}
