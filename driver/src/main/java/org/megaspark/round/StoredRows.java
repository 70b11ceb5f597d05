package org.megaspark.round;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.dedup.Buckets;
import org.megaspark.draw.Drawer;
import org.megaspark.exchange.Exchange;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.DamagedRowsException;
import org.megaspark.parquet.SampleFile;
import scala.Tuple2;

/**
 * The rows of rounds of an older {@linkplain Schemes scheme}, which can only be read. Each file is
 * checked against its record as it is read, so a damaged one can never let a repeat through.
 */
final class StoredRows implements Serializable {
  private static final long serialVersionUID = 1;

  // Spark's Kryo cannot read records, so the files travel field by field.
  private final String[] names;
  private final long[] rows;
  private final long[] bytes;
  private final String[] checksums;
  private final String folder;
  private final ShippedConfiguration configuration;

  StoredRows(List<SampleFile> files, Path folder, ShippedConfiguration configuration) {
    names = files.stream().map(SampleFile::name).toArray(String[]::new);
    rows = files.stream().mapToLong(SampleFile::rows).toArray();
    bytes = files.stream().mapToLong(SampleFile::bytes).toArray();
    checksums = files.stream().map(SampleFile::crc32c).toArray(String[]::new);
    this.folder = folder.toUri().toString();
    this.configuration = configuration;
  }

  int files() {
    return names.length;
  }

  long rows() {
    return Arrays.stream(rows).sum();
  }

  /** Reads all files in order, for as long as the sink wants more. */
  void read(Layout layout, Drawer.Sink sink) throws IOException {
    boolean wanted = true;
    for (int file = 0; wanted && file < files(); file++) {
      try (BatchReader reader = open(file, layout)) {
        for (Batch batch; wanted && (batch = next(file, reader)) != null; ) {
          wanted = sink.accept(batch);
        }
      }
    }
  }

  /** One file's fingerprints, as committed rows. */
  Iterator<List<Tuple2<Integer, byte[]>>> fingerprint(int file, Layout layout, int bucketCount)
      throws IOException {
    Buckets buckets = new Buckets(layout, bucketCount, Buckets.Detail.FULL);
    BatchReader reader = open(file, layout);
    Tasks.closeAtEnd(reader);
    return Exchange.blocks(() -> next(file, reader), buckets, buckets::addCommitted);
  }

  private BatchReader open(int file, Layout layout) throws IOException {
    SampleFile recorded = new SampleFile(names[file], rows[file], bytes[file], checksums[file]);
    try {
      return BatchReader.checked(
          configuration.open(), new Path(URI.create(folder)), recorded, layout.symbols());
    } catch (DamagedRowsException e) {
      throw damaged(file, e);
    }
  }

  private @Nullable Batch next(int file, BatchReader reader) throws IOException {
    Tasks.stopIfKilled();
    try {
      return reader.next();
    } catch (DamagedRowsException e) {
      throw damaged(file, e);
    }
  }

  /** It has no cause, since the user is told the deepest one, and that promises a repair. */
  private IOException damaged(int file, DamagedRowsException found) {
    return new IOException(
        "samples/%s %s, and %s".formatted(names[file], found.damage(), Schemes.NO_REDRAW));
  }
}
