package org.megaspark.corpus;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.history.CorpusManifest;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;

/**
 * A command as a cluster manager knows it: the same for each driver that it starts for the command,
 * and another when the command is given again. A submission marks the batches that it works on, so
 * that a restarted driver can tell its own work from last night's.
 */
public record Submission(String id) {
  private static final String MARK = ".by-";

  /** The id becomes part of a file's name. */
  public Submission {
    id = id.replaceAll("[^A-Za-z0-9_-]", "_");
  }

  /**
   * The corpus's top manifest, if an earlier driver of this submission left nothing to do. Takes no
   * lease.
   */
  public Optional<CorpusManifest> outcome(String location, Configuration hadoop)
      throws IOException {
    Folder root = Locations.folder(location, hadoop);
    Optional<Integer> batch = batch(root);
    if (batch.isEmpty() || !new Batches(root).hasEnded(batch.get())) {
      return Optional.empty();
    }
    return Optional.of(
        Json.read(root, Corpus.MANIFEST, CorpusManifest.class)
            .orElseThrow(
                () ->
                    new IOException(
                        "Cannot read %s/%s: it is absent or cut; the rows of %s are all written"
                            .formatted(root, Corpus.MANIFEST, id))));
  }

  /** The last batch that it has marked. */
  Optional<Integer> batch(Folder root) throws IOException {
    return root.folder(Corpus.BATCHES).numbers(mark()).stream().max(Integer::compare);
  }

  /** What follows a batch's number in the name of its mark. */
  String mark() {
    return MARK + id;
  }
}
