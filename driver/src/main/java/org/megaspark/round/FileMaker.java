package org.megaspark.round;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.RowGroupBuffers;
import org.megaspark.parquet.SampleFile;
import org.megaspark.parquet.SampleWriter;
import org.megaspark.parquet.Storage;

/** Writes a round's files on an executor: from drawn candidates, or from their {@link Drafts}. */
final class FileMaker implements Serializable {
  private static final long serialVersionUID = 1;

  /** The round's candidates, and what draws them. */
  record Draws(Drawer drawer, Schedule candidates) {}

  /** Gives a file's candidates to a sink, for as long as it wants more. */
  @FunctionalInterface
  private interface Candidates {
    void feed(Drawer.Sink sink) throws IOException;
  }

  /** Removes rows from a batch, and leaves no more than there is room for. */
  @FunctionalInterface
  interface Filter {
    void apply(Batch batch, long room);
  }

  private final long candidates;
  private final long candidatesPerFile;
  private final int workingCells;
  private final boolean hasBulk;
  private final String folder;
  private final String filePrefix;
  private final ShippedConfiguration configuration;

  /** The only files to write, under their staged names; null in a round's first run. */
  private final long @Nullable [] redrawn;

  /** What finished tasks have left for the next. */
  private transient @Nullable Deque<RowGroupBuffers> idle;

  FileMaker(
      RoundPlan plan,
      @Nullable BitSet redrawn,
      SourceSizes sizes,
      Path folder,
      ShippedConfiguration configuration) {
    this.redrawn = redrawn == null ? null : redrawn.toLongArray();
    this.folder = folder.toUri().toString();
    this.configuration = configuration;
    candidates = plan.candidates();
    candidatesPerFile = plan.candidatesPerFile();
    filePrefix = plan.filePrefix();
    workingCells = sizes.workingCells();
    hasBulk = !sizes.bulk().isEmpty();
  }

  /** Writes up to {@code most} of a file's candidates that pass the filter. */
  WrittenFile write(Draws draws, int file, long most, Filter filter) throws IOException {
    String name = redrawn == null ? name(file) : FileNames.staged(name(file));
    return write(draws.drawer().layout(), file, name, most, drawn(draws, file), filter);
  }

  /** The same for those that are not at the given offsets from its first. */
  WrittenFile writeExcept(Draws draws, int file, long most, BitSet repeats) throws IOException {
    return write(draws, file, most, except(repeats, first(file)));
  }

  /** Writes all of a file's candidates as its draft, and shows each batch to {@code seen}. */
  WrittenFile writeDraft(Draws draws, int file, Consumer<Batch> seen) throws IOException {
    return write(
        draws.drawer().layout(),
        file,
        FileNames.draft(name(file)),
        candidatesPerFile,
        drawn(draws, file),
        (batch, room) -> seen.accept(batch));
  }

  /**
   * Gives what {@link #writeExcept} would, with the least work: it renames a draft that has no
   * repeat, and reads one of costly rows in place of drawing them. The draft is then gone, so a
   * twin or a retry of this task draws.
   */
  WrittenFile finishDraft(Draws draws, int file, WrittenFile draft, BitSet repeats)
      throws IOException {
    Path path = path(FileNames.draft(name(file)));
    FileSystem store = Storage.fileSystem(path, configuration.open());
    WrittenFile written = null;
    try {
      if (repeats.isEmpty() && Storage.rename(store, path, path(name(file)))) {
        return draft;
      }
      // Only if no candidate was skipped is a row's number its offset.
      if (hasBulk && !repeats.isEmpty() && draft.rows == candidatesPerFile) {
        Layout layout = draws.drawer().layout();
        Candidates rows = sink -> read(draft.file(path.getName()), layout, sink);
        written = write(layout, file, name(file), candidatesPerFile, rows, except(repeats, 0));
      }
    } catch (IOException draftIsGone) {
      // If the store itself is at fault, drawing fails too, and says why.
    }
    written = written != null ? written : writeExcept(draws, file, candidatesPerFile, repeats);
    store.delete(path, false);
    return written;
  }

  private void read(SampleFile draft, Layout layout, Drawer.Sink sink) throws IOException {
    try (BatchReader reader =
        BatchReader.asDrawn(
            configuration.open(),
            new Path(URI.create(folder)),
            draft,
            layout.symbols(),
            workingCells)) {
      for (Batch batch; (batch = reader.next()) != null; ) {
        sink.accept(batch);
      }
    }
  }

  private Candidates drawn(Draws draws, int file) {
    return sink -> draws.drawer().draw(draws.candidates(), first(file), end(file), sink);
  }

  private static Filter except(BitSet offsets, long first) {
    return (batch, room) -> {
      if (!offsets.isEmpty()) {
        batch.retain(row -> !offsets.get((int) (batch.position(row) - first)));
      }
      batch.truncate(room);
    };
  }

  private WrittenFile write(
      Layout layout, int file, String storedName, long most, Candidates rows, Filter filter)
      throws IOException {
    if (redrawn != null && !BitSet.valueOf(redrawn).get(file)) {
      return WrittenFile.NOTHING;
    }
    long[] afterLastRow = {first(file)};
    RowGroupBuffers buffers = borrow(layout);
    try (SampleWriter writer = new SampleWriter(path(storedName), configuration.open(), buffers)) {
      rows.feed(
          batch -> {
            Tasks.stopIfKilled();
            filter.apply(batch, most - writer.rows());
            if (batch.rows() > 0) {
              add(batch, writer);
              afterLastRow[0] = batch.position(batch.rows() - 1) + 1;
            }
            return writer.rows() < most;
          });
      WrittenFile written =
          writer.rows() == 0
              ? WrittenFile.empty(end(file))
              : new WrittenFile(
                  name(file), writer.finish(), writer.rows() == most ? afterLastRow[0] : end(file));
      giveBack(buffers);
      return written;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private long first(int file) {
    return file * candidatesPerFile;
  }

  private long end(int file) {
    return Math.min(candidates, first(file + 1));
  }

  private String name(int file) {
    return FileNames.of(filePrefix, file);
  }

  private Path path(String name) {
    return new Path(new Path(URI.create(folder)), name);
  }

  private static void add(Batch batch, SampleWriter writer) {
    try {
      writer.add(batch);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized RowGroupBuffers borrow(Layout layout) {
    return idle == null || idle.isEmpty() ? new RowGroupBuffers(layout) : idle.pop();
  }

  private synchronized void giveBack(RowGroupBuffers buffers) {
    if (idle == null) {
      idle = new ArrayDeque<>();
    }
    idle.push(buffers);
  }
}
