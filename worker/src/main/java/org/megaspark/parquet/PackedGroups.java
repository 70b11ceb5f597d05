package org.megaspark.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;

/**
 * The footer's row groups, kept as bytes until it is written. As objects they take some 400 bytes
 * for each column and group, which for tens of thousands of columns is more than the rows do.
 */
final class PackedGroups extends AbstractList<RowGroup> {
  private final List<byte[]> packed = new ArrayList<>();

  @Override
  public boolean add(RowGroup group) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Util.writeFileMetaData(new FileMetaData(1, List.of(), 0, List.of(group)), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.add(bytes.toByteArray());
  }

  @Override
  public RowGroup get(int index) {
    byte[] bytes = packed.get(index);
    try {
      return Util.readFileMetaData(new ByteArrayInputStream(bytes), bytes.length)
          .getRow_groups()
          .get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int size() {
    return packed.size();
  }
}
