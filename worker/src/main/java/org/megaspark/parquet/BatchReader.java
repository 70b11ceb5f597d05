package org.megaspark.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.encoding.ChunkReader;
import org.megaspark.encoding.Leaf;
import org.megaspark.encoding.NameReader;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * Reads a file of samples back as batches, a row group at a time. A row's position is its number in
 * the file.
 *
 * <p>Given the file's record, it decodes no byte before its {@link Integrity} is checked.
 */
public final class BatchReader implements Closeable {
  private final Path path;
  private final ParquetFileReader file;
  private final @Nullable Integrity integrity;
  private final List<ColumnDescriptor> columns;
  private final List<Leaf> leaves;
  private final Batch batch;
  private final List<ChunkReader> readers = new ArrayList<>();
  private final Map<Sort, NameReader> nameReaders = new HashMap<>();
  private int nextGroup;
  private long groupRowsLeft;
  private long position;

  private BatchReader(
      Path path,
      ParquetFileReader file,
      @Nullable Integrity integrity,
      List<Symbol> symbols,
      OptionalInt workingCells)
      throws IOException {
    this.path = path;
    this.integrity = integrity;
    this.file = file;
    columns = file.getFileMetaData().getSchema().getColumns();
    Widths widths =
        StoredWidths.of(symbols, columns)
            .orElseThrow(
                () ->
                    new IOException(
                        "Cannot read " + path + ": its columns are not those of the formula"));
    Layout layout = Layout.of(symbols, widths, List.of());
    leaves = Schema.of(layout).leaves;
    long values = 0;
    for (BlockMetaData group : file.getRowGroups()) {
      for (int leaf = 0; leaf < leaves.size(); leaf++) {
        values += group.getColumns().get(leaf).getValueCount() * weight(leaves.get(leaf));
      }
    }
    batch = new Batch(layout, workingCells.orElse((int) (4 * values / Math.max(1, rows()))));
  }

  /** The room that one of a leaf's values takes in a batch, if a narrow one takes 1. */
  private static int weight(Leaf leaf) {
    return 1 + leaf.type().sort().width() / (4 * Long.SIZE);
  }

  /** Opens a file that no record describes, and so takes its bytes on trust. */
  public static BatchReader open(Configuration configuration, Path path, List<Symbol> symbols)
      throws IOException {
    return open(configuration, path, null, symbols, OptionalInt.empty());
  }

  /**
   * Opens a recorded file in {@code folder}.
   *
   * @throws DamagedRowsException here or from {@link #next}, before it would give a damaged row
   */
  public static BatchReader checked(
      Configuration configuration, Path folder, SampleFile recorded, List<Symbol> symbols)
      throws IOException {
    return checked(configuration, folder, recorded, symbols, OptionalInt.empty());
  }

  /**
   * The same in batches as large as a drawer's with these working cells. If it wrote the file in
   * full batches, they come back as they were.
   */
  public static BatchReader asDrawn(
      Configuration configuration,
      Path folder,
      SampleFile recorded,
      List<Symbol> symbols,
      int workingCells)
      throws IOException {
    return checked(configuration, folder, recorded, symbols, OptionalInt.of(workingCells));
  }

  private static BatchReader checked(
      Configuration configuration,
      Path folder,
      SampleFile recorded,
      List<Symbol> symbols,
      OptionalInt workingCells)
      throws IOException {
    Path path = new Path(folder, new Path(null, null, recorded.name()));
    Integrity integrity = new Integrity(path, configuration, recorded);
    try {
      return open(configuration, path, integrity, symbols, workingCells);
    } catch (IOException | RuntimeException e) {
      integrity.close();
      throw e;
    }
  }

  private static BatchReader open(
      Configuration configuration,
      Path path,
      @Nullable Integrity integrity,
      List<Symbol> symbols,
      OptionalInt workingCells)
      throws IOException {
    ParquetFileReader file;
    try {
      file = StoredFile.open(path, configuration);
    } catch (IOException | RuntimeException e) {
      if (integrity != null) {
        integrity.checkWhole();
      }
      throw e instanceof IOException failure ? failure : damaged(path, e);
    }
    try {
      if (integrity != null) {
        String claimed = file.getFileMetaData().getKeyValueMetaData().get(Checkpoint.FOOTER_KEY);
        integrity.checkFooter(claimed == null ? List.of() : Checkpoint.parse(claimed));
        integrity.checkRows(file.getRecordCount());
      }
      return new BatchReader(path, file, integrity, symbols, workingCells);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** How many rows the footer says that the file has. */
  public long rows() {
    return file.getRecordCount();
  }

  /** The next rows, valid until the next call; null at the end. */
  public @Nullable Batch next() throws IOException {
    try {
      return groupRowsLeft > 0 || openGroup() ? read() : null;
    } catch (RuntimeException e) {
      throw damaged(path, e);
    }
  }

  /** Passes over whole row groups, of at most this many rows together, and returns their rows. */
  long skipGroups(long most) {
    long start = position;
    List<BlockMetaData> groups = file.getRowGroups();
    while (groupRowsLeft == 0
        && nextGroup < groups.size()
        && position - start + groups.get(nextGroup).getRowCount() <= most) {
      position += groups.get(nextGroup++).getRowCount();
    }
    return position - start;
  }

  @Override
  public void close() throws IOException {
    try (integrity) {
      file.close();
    }
  }

  private boolean openGroup() throws IOException {
    readers.clear();
    skipGroups(0);
    if (nextGroup == file.getRowGroups().size()) {
      return false;
    }
    if (integrity != null) {
      integrity.checkThrough(nextGroup);
    }
    PageReadStore pages = file.readRowGroup(nextGroup++);
    groupRowsLeft = pages.getRowCount();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      ColumnDescriptor column = columns.get(leaf);
      NameReader names =
          nameReaders.computeIfAbsent(leaves.get(leaf).type().sort(), NameReader::new);
      readers.add(
          new ChunkReader(leaves.get(leaf), column, pages.getPageReader(column), names, batch));
    }
    return true;
  }

  private Batch read() {
    int rows = (int) Math.min(groupRowsLeft, batch.capacity());
    for (ChunkReader reader : readers) {
      reader.read(rows);
    }
    batch.truncate(0);
    batch.extend(rows, position);
    position += rows;
    groupRowsLeft -= rows;
    return batch;
  }

  private static IOException damaged(Path path, Exception cause) {
    return new IOException("Cannot read " + path + ": it is damaged: " + cause.getMessage(), cause);
  }
}
