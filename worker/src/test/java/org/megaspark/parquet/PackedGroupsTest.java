package org.megaspark.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

class PackedGroupsTest {
  @Test
  void aFooterHasTheSameBytesWithItsGroupsPacked() throws IOException {
    List<RowGroup> plain = new ArrayList<>();
    List<RowGroup> packed = new PackedGroups();
    for (int number = 0; number < 20; number++) {
      ColumnMetaData column =
          new ColumnMetaData(
              Type.INT64,
              List.of(Encoding.PLAIN),
              List.of("x"),
              CompressionCodec.UNCOMPRESSED,
              7,
              56,
              56,
              100L * number);
      RowGroup group =
          new RowGroup(Collections.nCopies(300, new ColumnChunk(0).setMeta_data(column)), 56, 7)
              .setFile_offset(number);
      plain.add(group);
      packed.add(group);
    }

    assertThat(footer(packed)).isEqualTo(footer(plain));
  }

  private static byte[] footer(List<RowGroup> groups) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(new FileMetaData(1, List.of(), 140, groups), bytes);
    return bytes.toByteArray();
  }
}
