package org.megaspark.round;

import java.io.Serializable;
import org.megaspark.parquet.SampleFile;

/** What a writing task tells the driver. It is no record, since Spark's Kryo cannot read those. */
final class WrittenFile implements Serializable {
  private static final long serialVersionUID = 1;

  /** A task that had nothing to do. */
  static final WrittenFile NOTHING = empty(0);

  final long rows;

  /** The position after the last candidate that the task has used up. */
  final long end;

  private final String name;
  private final long bytes;
  private final String crc32c;

  /** {@code name} is the one that the file is to have in the end. */
  WrittenFile(String name, SampleFile file, long end) {
    this.end = end;
    this.name = name;
    rows = file.rows();
    bytes = file.bytes();
    crc32c = file.crc32c();
  }

  /** A task that found no row to write before {@code end}, and left no file. */
  static WrittenFile empty(long end) {
    return new WrittenFile("", new SampleFile("", 0, 0, ""), end);
  }

  SampleFile file() {
    return file(name);
  }

  /** The same under the name that it has for now. */
  SampleFile file(String storedName) {
    return new SampleFile(storedName, rows, bytes, crc32c);
  }
}
