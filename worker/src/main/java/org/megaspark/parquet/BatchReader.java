package org.megaspark.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.format.Type;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.region.Widths;
import org.megaspark.term.Symbol;

/**
 * Reads a file of samples back as batches, a row group at a time. The decoding is Parquet's own,
 * and shares no code with {@link SampleWriter}. A row's position is its number in the file.
 *
 * <p>Given the file's record, it decodes no byte before its {@link Integrity} is checked.
 */
public final class BatchReader implements Closeable {
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  private final Path path;
  private final ParquetFileReader file;
  private final @Nullable Integrity integrity;
  private final List<ColumnDescriptor> columns;
  private final Layout layout;
  private final List<Schema.Leaf> leaves;
  private final Batch batch;
  private final List<ColumnReader> readers = new ArrayList<>();

  /** For each leaf, the levels of the row group that are still to be read. */
  private final long[] levelsLeft;

  private int nextGroup;
  private long groupRowsLeft;
  private long position;

  private BatchReader(
      Path path, ParquetFileReader file, @Nullable Integrity integrity, List<Symbol> symbols)
      throws IOException {
    this.path = path;
    this.integrity = integrity;
    this.file = file;
    columns = file.getFileMetaData().getSchema().getColumns();
    layout = Layout.of(symbols, storedWidths(symbols), List.of());
    leaves = new Schema(layout).leaves;
    if (!symbols.isEmpty() && !hasExpectedColumns()) {
      throw new IOException("Cannot read " + path + ": its columns are not those of the formula");
    }
    levelsLeft = new long[leaves.size()];
    long values = 0;
    for (BlockMetaData group : file.getRowGroups()) {
      values += group.getColumns().stream().mapToLong(ColumnChunkMetaData::getValueCount).sum();
    }
    batch = new Batch(layout, (int) (4 * values / Math.max(1, rows())));
  }

  /** Opens a file that no record describes, and so takes its bytes on trust. */
  public static BatchReader open(Configuration configuration, Path path, List<Symbol> symbols)
      throws IOException {
    return open(configuration, path, null, symbols);
  }

  /**
   * Opens a recorded file in {@code folder}.
   *
   * @throws DamagedRowsException here or from {@link #next}, before it would give a damaged row
   */
  public static BatchReader checked(
      Configuration configuration, Path folder, SampleFile recorded, List<Symbol> symbols)
      throws IOException {
    Path path = new Path(folder, new Path(null, null, recorded.name()));
    Integrity integrity = new Integrity(path, configuration, recorded);
    try {
      return open(configuration, path, integrity, symbols);
    } catch (IOException | RuntimeException e) {
      integrity.close();
      throw e;
    }
  }

  private static BatchReader open(
      Configuration configuration, Path path, @Nullable Integrity integrity, List<Symbol> symbols)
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
      return new BatchReader(path, file, integrity, symbols);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The symbols, each with the most bits that its column's type can hold. */
  public Widths widths() {
    return storedWidths(layout.symbols());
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
      levelsLeft[leaf] = pages.getPageReader(column).getTotalValueCount();
      readers.add(new ColumnReaderImpl(column, pages.getPageReader(column), UNUSED, null));
    }
    return true;
  }

  private Batch read() {
    int rows = (int) Math.min(groupRowsLeft, batch.capacity());
    for (int number = 0; number < leaves.size(); number++) {
      Schema.Leaf leaf = leaves.get(number);
      if (leaf.field() == Schema.OWN_VALUE) {
        for (int row = 0; row < rows; row++) {
          take(readers.get(number), leaf.type(), batch.values(leaf.symbol()), row);
        }
      } else {
        readEntries(number, rows);
      }
    }
    batch.truncate(0);
    batch.extend(rows, position);
    position += rows;
    groupRowsLeft -= rows;
    return batch;
  }

  private void readEntries(int number, int rows) {
    Schema.Leaf leaf = leaves.get(number);
    ColumnReader reader = readers.get(number);
    Entries entries = batch.entries(leaf.symbol());
    NumberColumn out = entries.field(leaf.field());
    int count = 0;
    for (int row = 0; row < rows; row++) {
      do {
        if (reader.getCurrentDefinitionLevel() == 0) {
          reader.consume();
        } else {
          out.reserve(count + 1);
          take(reader, leaf.type(), out, count++);
        }
      } while (--levelsLeft[number] > 0 && reader.getCurrentRepetitionLevel() == 1);
      if (leaf.field() > 0 && entries.start(row + 1) != count) {
        throw new IllegalStateException("the fields of a table's entries differ in length");
      }
      entries.setEnd(row, count);
    }
  }

  private static void take(ColumnReader reader, Type type, NumberColumn out, int index) {
    switch (type) {
      case BOOLEAN -> out.longs()[index] = reader.getBoolean() ? 1 : 0;
      case INT64 -> out.longs()[index] = reader.getLong();
      case BYTE_ARRAY -> out.bigs()[index] = new BigInteger(reader.getBinary().toStringUsingUTF8());
      default -> out.bigs()[index] = new BigInteger(reader.getBinary().getBytes());
    }
    reader.consume();
  }

  private Widths storedWidths(List<Symbol> symbols) {
    List<Integer> bits = new ArrayList<>(Collections.nCopies(symbols.size(), Long.SIZE));
    for (ColumnDescriptor column : columns) {
      int symbol = file.getFileMetaData().getSchema().getFieldIndex(column.getPath()[0]);
      if (symbol < bits.size() && type(column) == Type.BYTE_ARRAY) {
        bits.set(symbol, Integer.MAX_VALUE);
      } else if (symbol < bits.size() && type(column) == Type.FIXED_LEN_BYTE_ARRAY) {
        bits.set(symbol, Schema.MOST_DECIMAL_BITS);
      }
    }
    return new Widths(bits);
  }

  private boolean hasExpectedColumns() {
    boolean same = columns.size() == leaves.size();
    for (int i = 0; same && i < leaves.size(); i++) {
      Schema.Leaf leaf = leaves.get(i);
      ColumnDescriptor column = columns.get(i);
      same =
          leaf.path().equals(Arrays.asList(column.getPath()))
              && leaf.type() == type(column)
              && column.getMaxDefinitionLevel() == (leaf.field() == Schema.OWN_VALUE ? 0 : 1);
    }
    return same;
  }

  private static Type type(ColumnDescriptor column) {
    String name = column.getPrimitiveType().getPrimitiveTypeName().name();
    return name.equals("BINARY") ? Type.BYTE_ARRAY : Type.valueOf(name);
  }

  private static IOException damaged(Path path, Exception cause) {
    return new IOException("Cannot read " + path + ": it is damaged: " + cause.getMessage(), cause);
  }
}
