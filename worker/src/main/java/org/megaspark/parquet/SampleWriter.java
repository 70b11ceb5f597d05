package org.megaspark.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.encoding.ChunkWriter;
import org.megaspark.encoding.PageBuffer;

/**
 * Writes batches to a Parquet file, as whole pages and with no object per row. The same batches
 * give the same bytes in any process, and the file appears only when it is finished.
 *
 * <p>Headers and footer are Parquet's own Thrift structures. Its {@code ParquetFileWriter} is not
 * used, because that lists a chunk's encodings in the order of their identity hashes: two attempts
 * at one file would have different checksums.
 */
public final class SampleWriter implements Closeable {
  /**
   * The version of the way from rows to bytes. Rounds record it, since only the same version can be
   * expected to write a file again with the same checksum.
   */
  public static final int ENCODING = 2;

  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);

  /** In the form that readers parse. The version is that of the corpus format. */
  private static final String CREATED_BY = "megaspark version 1";

  private static final int MOST_GROUP_ROWS = 1 << 17;

  /** A group this small stays in the processor's cache until it is written. */
  private static final long LEAST_GROUP_BYTES = 4 << 20;

  private static final long USUAL_GROUP_BYTES = 16 << 20;
  private static final long MOST_GROUP_BYTES = 64 << 20;

  /** Up to the usual size, a group grows so that a reader gets this much of a column at once. */
  private static final long USUAL_CHUNK_BYTES = 128 << 10;

  /** A chunk's headers take about 100 bytes, which this many bytes of values make negligible. */
  private static final long LEAST_CHUNK_BYTES = 8 << 10;

  /** With more, a footer is worth packing until it is written: a group's part passes 4 MB. */
  private static final int MOST_UNPACKED_CHUNKS = 10_000;

  private final String name;
  private final WholeFile out;
  private final Schema schema;
  private final List<ChunkWriter> chunks;
  private final long groupBytes;
  private final PageBuffer page = new PageBuffer();
  private final List<RowGroup> groups;
  private final List<Checkpoint> checkpoints = new ArrayList<>();

  /** The one row of a formula with no symbols. */
  private final @Nullable Batch placeholder;

  private int groupRows;
  private long rows;

  public SampleWriter(Path file, Configuration configuration, RowGroupBuffers buffers)
      throws IOException {
    name = file.getName();
    placeholder = buffers.hasSymbols ? null : new Batch(RowGroupBuffers.PLACEHOLDER, 1);
    schema = buffers.schema;
    chunks = buffers.chunks;
    groups = chunks.size() > MOST_UNPACKED_CHUNKS ? new PackedGroups() : new ArrayList<>();
    chunks.forEach(ChunkWriter::beginFile);
    groupBytes = groupBytes(chunks.size());
    out = new WholeFile(file, configuration);
    out.write(MAGIC);
  }

  public void add(Batch batch) throws IOException {
    Batch stored = batch;
    if (placeholder != null) {
      placeholder.truncate(0);
      placeholder.extend(batch.rows(), 0);
      stored = placeholder;
    }
    long held = 0;
    for (ChunkWriter chunk : chunks) {
      held += chunk.add(stored);
    }
    groupRows += batch.rows();
    rows += batch.rows();
    if (held >= groupBytes || groupRows >= MOST_GROUP_ROWS) {
      writeGroup();
    }
  }

  public long rows() {
    return rows;
  }

  /** Ends the file, and gives it its name. */
  public SampleFile finish() throws IOException {
    if (groupRows > 0) {
      writeGroup();
    }
    long start = out.position();
    FileMetaData footer = new FileMetaData(1, schema.elements, rows, groups);
    footer.addToKey_value_metadata(
        new KeyValue(Checkpoint.FOOTER_KEY).setValue(Checkpoint.text(checkpoints)));
    Util.writeFileMetaData(footer.setCreated_by(CREATED_BY), out);
    long length = out.position() - start;
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      out.write((int) (length >>> shift));
    }
    out.write(MAGIC);
    return new SampleFile(name, rows, out.position(), out.publish());
  }

  /** Leaves nothing behind, unless the file was finished. */
  @Override
  public void close() throws IOException {
    out.close();
  }

  private static long groupBytes(int chunks) {
    long usual = Math.min(USUAL_GROUP_BYTES, USUAL_CHUNK_BYTES * chunks);
    long least = Math.max(LEAST_GROUP_BYTES, LEAST_CHUNK_BYTES * chunks);
    return Math.min(MOST_GROUP_BYTES, Math.max(least, usual));
  }

  private void writeGroup() throws IOException {
    long start = out.position();
    List<ColumnChunk> written = new ArrayList<>(chunks.size());
    for (ChunkWriter chunk : chunks) {
      written.add(chunk.write(groupRows, page, out, out::position));
    }
    long bytes = out.position() - start;
    groups.add(
        new RowGroup(written, bytes, groupRows)
            .setFile_offset(start)
            .setTotal_compressed_size(bytes));
    checkpoints.add(out.checkpoint());
    groupRows = 0;
  }
}
