package org.megaspark.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Model;
import org.megaspark.parquet.EveryColumn;
import org.megaspark.parquet.EverySort;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

class SparkSqlTest {
  @TempDir File folder;

  /** The session has Spark's default settings, so the rounds also run without Kryo. */
  @Test
  void aDefaultSessionReadsEveryKindOfColumn() throws Exception {
    StringBuilder types = new StringBuilder();
    try (SparkSession session =
        SparkSession.builder().config(LocalSpark.settings(2)).getOrCreate()) {
      RoundRunner runner = new RoundRunner(new JavaSparkContext(session.sparkContext()));
      for (int seed = 0; seed < 12; seed++) {
        RandomRegions random = new RandomRegions(seed);
        PackedSources sources = RandomRegions.sources(List.of(random.region()));
        Path samples = new Path(new File(folder, "seed" + seed).toURI());
        RoundPlan plan =
            RoundPlanner.plan(sources, List.of(), 700, random.layout(), 1).orElseThrow();
        runner.run(plan, sources, List.of(), random.layout(), samples, rows -> {});
        List<Row> read = session.read().parquet(samples.toString()).collectAsList();
        assertThat(read.stream().map(SparkSqlTest::model))
            .as("seed %d", seed)
            .isEqualTo(RandomRegions.rows(List.of(random.region()), random.layout(), 700));
        types.append(read.get(0).schema().catalogString());
      }
    }
    assertThat(types)
        .contains("boolean", "bigint", "decimal(38,0)", "string", "entries:array<struct<arg0:");
  }

  @Test
  void aDefaultSessionReadsTheOtherSorts() throws Exception {
    try (SparkSession session =
        SparkSession.builder().config(LocalSpark.settings(1)).getOrCreate()) {
      for (int rows : List.of(64, 2049)) {
        File file = new File(folder, rows + ".parquet");
        List<Model> written = new ArrayList<>();
        EveryColumn.ofBitVectors().write(file.toPath(), rows, written);

        List<Row> read = session.read().parquet(file.toString()).collectAsList();

        assertThat(read.stream().map(SparkSqlTest::model)).isEqualTo(written);
        assertThat(read.get(0).schema().catalogString())
            .contains("int64_bits:bigint", "uint64_few:decimal(20,0)", "bytes_few65:binary");
      }
      File file = new File(folder, "sorts.parquet");
      List<Model> written = new ArrayList<>();
      EverySort sorts = new EverySort();
      sorts.write(file.toPath(), 400, written);
      assertThat(session.read().parquet(file.toString()).collectAsList())
          .map(ReaderFiles::plain)
          .isEqualTo(written.stream().map(row -> EverySort.plain(sorts.symbols(), row)).toList());
    }
  }

  private static Model model(Row row) {
    return Model.of(
        IntStream.range(0, row.size())
            .mapToObj(row::get)
            .map(cell -> cell instanceof Row table ? table(table) : Value.of(scalar(cell)))
            .toList());
  }

  private static Table table(Row table) {
    Map<List<BigInteger>, Value> cells = new HashMap<>();
    for (Row entry : table.<Row>getList(table.fieldIndex("entries"))) {
      cells.put(
          IntStream.range(0, entry.size() - 1)
              .mapToObj(i -> scalar(entry.getAs("arg" + i)))
              .toList(),
          Value.of(scalar(entry.getAs("value"))));
    }
    return Table.of(Value.of(scalar(table.getAs("default"))), cells);
  }

  private static BigInteger scalar(Object cell) {
    if (cell instanceof byte[] bytes) {
      return new BigInteger(1, bytes);
    }
    return cell instanceof Boolean bit
        ? Numbers.bit(bit)
        : new BigDecimal(cell.toString()).toBigIntegerExact();
  }
}
