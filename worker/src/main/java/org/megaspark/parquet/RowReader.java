package org.megaspark.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.model.Model;
import org.megaspark.term.Symbol;

/** Reads a file of samples as models, in order and in bounded memory. */
public final class RowReader implements Closeable {
  private final BatchReader batches;
  private @Nullable Batch batch;
  private int row;

  /** Takes over the batches, and closes them. */
  public RowReader(BatchReader batches) {
    this.batches = batches;
  }

  /** Opens a file that no record describes. The columns' widths come from the file. */
  public static RowReader open(Configuration configuration, Path file, List<Symbol> symbols)
      throws IOException {
    return new RowReader(BatchReader.open(configuration, file, symbols));
  }

  /** The next row, or null at the end. */
  public @Nullable Model next() throws IOException {
    Batch current = current();
    return current == null ? null : current.model(row++);
  }

  /** Passes over this many rows, or all that are left. Whole row groups are not decoded. */
  public void skip(long rows) throws IOException {
    for (long left = rows; left > 0; ) {
      if (batch == null || row == batch.rows()) {
        left -= batches.skipGroups(left);
      }
      Batch current = current();
      if (current == null) {
        return;
      }
      int passed = (int) Math.min(left, current.rows() - row);
      row += passed;
      left -= passed;
    }
  }

  @Override
  public void close() throws IOException {
    batches.close();
  }

  private @Nullable Batch current() throws IOException {
    if (batch == null || row == batch.rows()) {
      batch = batches.next();
      row = 0;
    }
    return batch;
  }
}
