package org.megaspark.parquet;

import java.util.List;
import org.megaspark.column.Layout;
import org.megaspark.encoding.ChunkWriter;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/**
 * The memory in which a {@link SampleWriter} gathers a row group. A writer that finishes leaves it
 * empty, and passing it to the next saves growing it again. One that fails leaves it unusable.
 */
public final class RowGroupBuffers {
  /** Parquet has no file without columns, so a formula with no symbols gets this one. */
  static final Layout PLACEHOLDER =
      Layout.of(List.of(new Symbol("placeholder", Sort.BOOL)), Widths.uniform(1, 1), List.of());

  final boolean hasSymbols;
  final Schema schema;
  final List<ChunkWriter> chunks;

  public RowGroupBuffers(Layout layout) {
    hasSymbols = layout.size() > 0;
    schema = Schema.of(hasSymbols ? layout : PLACEHOLDER);
    chunks = schema.leaves.stream().map(ChunkWriter::new).toList();
  }
}
