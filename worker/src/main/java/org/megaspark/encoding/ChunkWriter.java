package org.megaspark.encoding;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.NumberColumn;

/** One leaf's part of the present row group: a single data page, after its dictionary if any. */
public final class ChunkWriter {
  private static final List<Encoding> INDEXED =
      List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY);

  private final Leaf leaf;
  private final Encoder encoder;
  private final Entries[] lists;

  /** For a leaf in lists: 0 where a row starts, and else the depth of the list that goes on. */
  private final Bytes repetition = new Bytes();

  /**
   * For a leaf in lists: its depth for a value, and else how many lists are around the empty one.
   */
  private final Bytes definition = new Bytes();

  public ChunkWriter(Leaf leaf) {
    this.leaf = leaf;
    encoder = PhysicalTypes.newEncoder(leaf.type());
    lists = new Entries[leaf.depth()];
  }

  public void beginFile() {
    encoder.beginFile();
  }

  /** Takes the leaf's part of a batch, and returns the bytes now held. */
  public int add(Batch batch) {
    NumberColumn numbers = leaf.find(batch, lists);
    int count = batch.rows();
    for (Entries list : lists) {
      count = list.start(count);
    }
    encoder.add(numbers, count);
    if (lists.length > 0) {
      addLevels(0, 0, batch.rows(), 0);
    }
    return encoder.held() + 2 * repetition.size();
  }

  /** Writes the pages, and returns what the footer says of them. */
  public ColumnChunk write(int rows, PageBuffer page, OutputStream out, LongSupplier position)
      throws IOException {
    page.clear();
    int values = rows;
    if (lists.length > 0) {
      values = repetition.size();
      for (Bytes levels : List.of(repetition, definition)) {
        RunLengthEncoding.encodeLevels(levels, lists.length, page.head);
        levels.truncate(0);
      }
    }
    encoder.finish(page);
    long start = position.getAsLong();
    if (page.dictionarySize > 0) {
      int size = page.dictionary.size();
      DictionaryPageHeader header = new DictionaryPageHeader(page.dictionarySize, Encoding.PLAIN);
      Util.writePageHeader(
          new PageHeader(PageType.DICTIONARY_PAGE, size, size).setDictionary_page_header(header),
          out);
      out.write(page.dictionary.array(), 0, size);
    }
    long dataStart = position.getAsLong();
    int size = page.head.size() + page.tailSize;
    DataPageHeader header = new DataPageHeader(values, page.encoding, Encoding.RLE, Encoding.RLE);
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, size, size).setData_page_header(header), out);
    out.write(page.head.array(), 0, page.head.size());
    out.write(page.tail, 0, page.tailSize);
    long bytes = position.getAsLong() - start;
    ColumnMetaData metadata =
        new ColumnMetaData(
            leaf.parquetType(),
            encodings(page),
            leaf.path(),
            CompressionCodec.UNCOMPRESSED,
            values,
            bytes,
            bytes,
            dataStart);
    if (page.dictionarySize > 0) {
      metadata.setDictionary_page_offset(start);
    }
    return new ColumnChunk(0).setMeta_data(metadata);
  }

  /** Adds Dremel's levels for some neighbouring lists, which lie within {@code around} others. */
  private void addLevels(int around, int from, int to, int firstRepetition) {
    Entries list = lists[around];
    if (around + 1 == lists.length) {
      addInnermost(around, from, to, firstRepetition);
      return;
    }
    for (int index = from; index < to; index++) {
      int level = index == from ? firstRepetition : around;
      if (list.start(index + 1) == list.start(index)) {
        repetition.addByte(level);
        definition.addByte(around);
      } else {
        addLevels(around + 1, list.start(index), list.start(index + 1), level);
      }
    }
  }

  /** The same for lists of values. Only the first place of each has other levels than the rest. */
  private void addInnermost(int around, int from, int to, int firstRepetition) {
    Entries list = lists[around];
    int places = 0;
    for (int index = from; index < to; index++) {
      places += Math.max(1, list.start(index + 1) - list.start(index));
    }
    int at = repetition.size();
    repetition.addCopies(around + 1, places);
    definition.addCopies(around + 1, places);
    for (int index = from; index < to; index++) {
      int count = list.start(index + 1) - list.start(index);
      repetition.array()[at] = (byte) (index == from ? firstRepetition : around);
      definition.array()[at] = (byte) (around + Math.min(1, count));
      at += Math.max(1, count);
    }
  }

  private static List<Encoding> encodings(PageBuffer page) {
    return page.dictionarySize > 0 ? INDEXED : List.of(Encoding.RLE, page.encoding);
  }
}
