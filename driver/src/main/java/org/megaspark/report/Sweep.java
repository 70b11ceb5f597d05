package org.megaspark.report;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.megaspark.column.Batch;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Evaluated;
import org.megaspark.cross.Shapes;
import org.megaspark.cross.Sightings;
import org.megaspark.judge.BatchValues;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.SampleFile;

/**
 * The cells, bits and shapes of a formula's first rows. It reads whole batches, and so gets much
 * further than a {@link Survey}.
 */
final class Sweep {
  /** How much slower a row is that takes the exact evaluator. */
  private static final int SLOW_ROW_COST = 10;

  private final Covergroup group;
  private final Sightings sightings;
  private final Shapes shapes;
  private final BatchValues values;
  private final long mostRows;
  private long rows;

  Sweep(Covergroup group, Budget budget) {
    this.group = group;
    sightings = new Sightings(group);
    shapes = new Shapes(group);
    values = new BatchValues(group.formula());
    mostRows = budget.sweptRows(group);
  }

  /** Reads the files in order, until the budget is spent. */
  void read(Configuration hadoop, Path folder, List<SampleFile> files) throws IOException {
    for (int file = 0; file < files.size() && room() > 0; file++) {
      try (BatchReader reader =
          BatchReader.checked(hadoop, folder, files.get(file), group.formula().symbols())) {
        for (Batch batch = reader.next();
            batch != null;
            batch = room() > 0 ? reader.next() : null) {
          values.show(batch, 0, batch.rows(), this::add);
          rows += batch.rows();
        }
      }
    }
  }

  /** Counts the cells and bits of some rows that it may not have come to. */
  void include(List<Model> others) {
    Evaluator evaluator = new Evaluator(group.formula());
    others.forEach(row -> sightings.add(Evaluated.of(evaluator.evaluate(row))));
  }

  /** How many of the first rows it read. */
  long rows() {
    return rows;
  }

  Sightings sightings() {
    return sightings;
  }

  List<Shapes.Count> shapes() {
    return shapes.curve();
  }

  private void add(Evaluated some) {
    sightings.add(some);
    shapes.add(some);
  }

  private long room() {
    return mostRows - rows - (SLOW_ROW_COST - 1) * values.slowRows();
  }
}
