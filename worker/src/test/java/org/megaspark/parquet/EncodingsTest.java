package org.megaspark.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.model.Model;

/** Pins what {@code scripts/readers} has shown that all readers take. Run it after any change. */
class EncodingsTest {
  @TempDir Path folder;

  private final Set<String> pages = new TreeSet<>();
  private int widestDelta;

  @Test
  void filesHoldOnlyEncodingsThatEveryReaderTakes() throws Exception {
    List<String> checksums = new ArrayList<>();
    try (DuckDb duckDb = new DuckDb()) {
      for (int rows : EveryColumn.ROW_COUNTS) {
        Path file = folder.resolve(rows + ".parquet");
        List<Model> written = new ArrayList<>();
        checksums.add(new EveryColumn().write(file, rows, written).crc32c());
        survey(Files.readAllBytes(file));
        if (rows <= 5000) {
          assertThat(duckDb.rows(file)).as("%d rows", rows).isEqualTo(written);
        }
      }
    }
    assertThat(pages)
        .containsExactly(
            "BOOLEAN PLAIN",
            "BYTE_ARRAY PLAIN",
            "BYTE_ARRAY RLE_DICTIONARY",
            "FIXED_LEN_BYTE_ARRAY PLAIN",
            "FIXED_LEN_BYTE_ARRAY RLE_DICTIONARY",
            "INT64 DELTA_BINARY_PACKED",
            "INT64 PLAIN",
            "INT64 RLE_DICTIONARY");
    assertThat(widestDelta).isEqualTo(28);
    assertThat(SampleWriter.ENCODING + ": " + String.join(" ", checksums))
        .as("other bytes need another SampleWriter.ENCODING, or no stored file can be drawn again")
        .isEqualTo(
            "2: 91f8fd9e 6d47cc3d 1099e46c 5f6267a0 02f41f28 52bf83d5 47d78163 11e55338 3811c406 41ba7deb");
  }

  @Test
  void soDoThoseOfBitVectors() throws Exception {
    List<String> checksums = new ArrayList<>();
    try (DuckDb duckDb = new DuckDb()) {
      for (int rows : List.of(1, 257, 2049)) {
        Path file = folder.resolve(rows + ".parquet");
        List<Model> written = new ArrayList<>();
        checksums.add(EveryColumn.ofBitVectors().write(file, rows, written).crc32c());
        assertThat(duckDb.rows(file)).as("%d rows", rows).isEqualTo(written);
      }
    }

    assertThat(SampleWriter.ENCODING + ": " + String.join(" ", checksums))
        .isEqualTo("2: 51d9aabc f182b089 7bb0a0a2");
  }

  @Test
  void soDoThoseOfNamesFractionsAndTablesOfTables() throws Exception {
    List<String> checksums = new ArrayList<>();
    try (DuckDb duckDb = new DuckDb()) {
      for (int rows : List.of(1, 600)) {
        Path file = folder.resolve(rows + ".parquet");
        List<Model> written = new ArrayList<>();
        EverySort columns = new EverySort();
        checksums.add(columns.write(file, rows, written).crc32c());
        assertThat(duckDb.plainRows(file))
            .as("%d rows", rows)
            .isEqualTo(
                written.stream().map(row -> EverySort.plain(columns.symbols(), row)).toList());
      }
    }
    assertThat(SampleWriter.ENCODING + ": " + String.join(" ", checksums))
        .isEqualTo("2: 427dfbba babc7ed7");
  }

  private void survey(byte[] file) throws IOException {
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    for (RowGroup group : Util.readFileMetaData(from(file, file.length - 8 - length)).row_groups) {
      for (ColumnChunk chunk : group.columns) {
        ColumnMetaData column = chunk.meta_data;
        InputStream in = from(file, column.data_page_offset);
        PageHeader header = Util.readPageHeader(in);
        Encoding encoding = header.data_page_header.encoding;
        pages.add(column.type + " " + encoding);
        if (encoding == Encoding.DELTA_BINARY_PACKED) {
          for (int levels = column.path_in_schema.size() > 2 ? 2 : 0; levels > 0; levels--) {
            in.skipNBytes(BytesUtils.readIntLittleEndian(in));
          }
          surveyDeltas(in);
        }
      }
    }
  }

  private void surveyDeltas(InputStream in) throws IOException {
    int block = BytesUtils.readUnsignedVarInt(in);
    int miniblocks = BytesUtils.readUnsignedVarInt(in);
    int count = BytesUtils.readUnsignedVarInt(in);
    BytesUtils.readZigZagVarLong(in);
    for (int done = 1; done < count; done += block) {
      BytesUtils.readZigZagVarLong(in);
      for (byte width : in.readNBytes(miniblocks)) {
        widestDelta = Math.max(widestDelta, width);
        in.skipNBytes((long) width * block / miniblocks / Byte.SIZE);
      }
    }
  }

  private static InputStream from(byte[] file, long offset) {
    return new ByteArrayInputStream(file, (int) offset, file.length - (int) offset);
  }
}
