package org.megaspark.encoding;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.PhysicalType;

/**
 * Reads one leaf's part of a row group into batches. The decoding is Parquet's own, and shares no
 * code with {@link ChunkWriter}.
 */
public final class ChunkReader {
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  private final ColumnReader reader;
  private final PhysicalType type;
  private final NameReader names;
  private final int sharedLists;
  private final Entries[] lists;
  private final NumberColumn numbers;
  private long levelsLeft;

  /** A reader that fills this batch, again and again. */
  public ChunkReader(
      Leaf leaf, ColumnDescriptor column, PageReader pages, NameReader names, Batch batch) {
    this.names = names;
    levelsLeft = pages.getTotalValueCount();
    reader = new ColumnReaderImpl(column, pages, UNUSED, null);
    type = leaf.type().physicalType();
    sharedLists = leaf.sharedLists();
    lists = new Entries[leaf.depth()];
    numbers = leaf.find(batch, lists);
  }

  /** Puts the next rows in place of the batch's. The leaves before this one must have done so. */
  public void read(int rows) {
    if (lists.length > 0) {
      for (int row = 0; row < rows; row++) {
        readList(0, row);
      }
      return;
    }
    for (int row = 0; row < rows; row++) {
      PhysicalTypes.read(type, reader, names, numbers, row);
      reader.consume();
    }
  }

  /** Reads one list, which lies within {@code around} others. */
  private void readList(int around, int index) {
    Entries list = lists[around];
    int end = list.start(index);
    do {
      if (reader.getCurrentDefinitionLevel() == around) {
        advance();
      } else if (around + 1 < lists.length) {
        lists[around + 1].reserve(end + 1);
        readList(around + 1, end++);
      } else {
        numbers.reserve(end + 1);
        PhysicalTypes.read(type, reader, names, numbers, end++);
        advance();
      }
    } while (levelsLeft > 0 && reader.getCurrentRepetitionLevel() == around + 1);
    if (around < sharedLists && list.start(index + 1) != end) {
      throw new IllegalStateException("the fields of a table's entries differ in length");
    }
    list.setEnd(index, end);
  }

  private void advance() {
    reader.consume();
    levelsLeft--;
  }
}
