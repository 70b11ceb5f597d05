package org.megaspark.parquet;

import java.io.IOException;
import java.util.List;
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

/** One leaf's part of the present row group: a single data page, after its dictionary if any. */
final class Chunk {
  private static final List<Encoding> INDEXED =
      List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY);

  private final Schema.Leaf leaf;
  private final Encoder encoder;

  /** For a field of entries: 0 where a row starts, and 1 for each further entry of it. */
  private final Bytes repetition = new Bytes();

  /** For a field of entries: 1 for an entry, and 0 for a row that has none. */
  private final Bytes definition = new Bytes();

  Chunk(Schema.Leaf leaf) {
    this.leaf = leaf;
    encoder = leaf.newEncoder();
  }

  void beginFile() {
    encoder.beginFile();
  }

  /** Takes the leaf's part of a batch, and returns the bytes now held. */
  int add(Batch batch) {
    if (leaf.field() == Schema.OWN_VALUE) {
      encoder.add(batch.values(leaf.symbol()), batch.rows());
      return encoder.held();
    }
    Entries entries = batch.entries(leaf.symbol());
    encoder.add(entries.field(leaf.field()), entries.start(batch.rows()));
    for (int row = 0; row < batch.rows(); row++) {
      int count = entries.start(row + 1) - entries.start(row);
      repetition.addByte(0);
      repetition.addCopies(1, Math.max(0, count - 1));
      definition.addCopies(Math.min(1, count), Math.max(1, count));
    }
    return encoder.held() + 2 * repetition.size();
  }

  /** Writes the pages, and returns what the footer says of them. */
  ColumnChunk write(int rows, Encoder.Page page, WholeFile out) throws IOException {
    page.clear();
    int values = rows;
    if (leaf.field() != Schema.OWN_VALUE) {
      values = repetition.size();
      for (Bytes levels : List.of(repetition, definition)) {
        Hybrid.encodeBits(levels, page.head);
        levels.truncate(0);
      }
    }
    encoder.finish(page);
    long start = out.position();
    if (page.dictionarySize > 0) {
      int size = page.dictionary.size();
      DictionaryPageHeader header = new DictionaryPageHeader(page.dictionarySize, Encoding.PLAIN);
      Util.writePageHeader(
          new PageHeader(PageType.DICTIONARY_PAGE, size, size).setDictionary_page_header(header),
          out);
      out.write(page.dictionary.array(), 0, size);
    }
    long dataStart = out.position();
    int size = page.head.size() + page.tailSize;
    DataPageHeader header = new DataPageHeader(values, page.encoding, Encoding.RLE, Encoding.RLE);
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, size, size).setData_page_header(header), out);
    out.write(page.head.array(), 0, page.head.size());
    out.write(page.tail, 0, page.tailSize);
    long bytes = out.position() - start;
    ColumnMetaData metadata =
        new ColumnMetaData(
            leaf.type(),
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

  private static List<Encoding> encodings(Encoder.Page page) {
    return page.dictionarySize > 0 ? INDEXED : List.of(Encoding.RLE, page.encoding);
  }
}
