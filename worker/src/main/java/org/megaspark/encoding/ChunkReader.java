package org.megaspark.encoding;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.PhysicalType;

/**
 * Reads one leaf's part of a row group into batches. The decoding is Parquet's own, and shares no
 * code with {@link ChunkWriter}. Only a flat page of plain longs or Booleans is read here, since
 * Parquet takes several calls for each value.
 */
public final class ChunkReader {
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};
  private static final Set<PhysicalType> PLAIN_TYPES =
      EnumSet.of(PhysicalType.BOOLEAN, PhysicalType.INT64, PhysicalType.UINT64);

  /** A chunk's pages, of which the first has been taken already. */
  private static final class Reopened implements PageReader {
    private final PageReader pages;
    private @Nullable DataPage first;

    Reopened(@Nullable DataPage first, PageReader pages) {
      this.first = first;
      this.pages = pages;
    }

    @Override
    public DictionaryPage readDictionaryPage() {
      return pages.readDictionaryPage();
    }

    @Override
    public long getTotalValueCount() {
      return pages.getTotalValueCount();
    }

    @Override
    public DataPage readPage() {
      DataPage next = first == null ? pages.readPage() : first;
      first = null;
      return next;
    }
  }

  private final ColumnReader reader;

  /** The values of such a page, or null. */
  private final @Nullable ByteBuffer plain;

  private final PhysicalType type;
  private final NameReader names;
  private final int sharedLists;
  private final Entries[] lists;
  private final NumberColumn numbers;
  private long levelsLeft;
  private int plainRows;

  /** A reader that fills this batch, again and again. */
  public ChunkReader(
      Leaf leaf, ColumnDescriptor column, PageReader pages, NameReader names, Batch batch)
      throws IOException {
    this.names = names;
    levelsLeft = pages.getTotalValueCount();
    type = leaf.type().physicalType();
    DataPage first = pages.readPage();
    ByteBuffer bytes = null;
    if (first instanceof DataPageV1 page
        && page.getValueEncoding() == Encoding.PLAIN
        && page.getValueCount() == levelsLeft
        && column.getMaxDefinitionLevel() == 0
        && PLAIN_TYPES.contains(type)) {
      bytes = page.getBytes().toInputStream().slice((int) page.getBytes().size());
    }
    plain = bytes == null ? null : bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    reader = new ColumnReaderImpl(column, new Reopened(first, pages), UNUSED, null);
    sharedLists = leaf.sharedLists();
    lists = new Entries[leaf.depth()];
    numbers = leaf.find(batch, lists);
  }

  /** Puts the next rows in place of the batch's. The leaves before this one must have done so. */
  public void read(int rows) {
    if (plain != null) {
      readPlain(plain, rows);
      return;
    }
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

  private void readPlain(ByteBuffer page, int rows) {
    long[] out = numbers.longs();
    if (type == PhysicalType.BOOLEAN) {
      for (int row = 0, bit = plainRows; row < rows; row++, bit++) {
        out[row] = (page.get(bit >>> 3) >> (bit & 7)) & 1;
      }
    } else {
      page.asLongBuffer().get(plainRows, out, 0, rows);
    }
    plainRows += rows;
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
