package org.megaspark.round;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.megaspark.model.Model;
import org.megaspark.parquet.EveryColumn;
import org.megaspark.term.Symbol;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * The Java half of {@code scripts/readers}. It writes files with {@link EveryColumn}, and beside
 * each two JSON files of its columns: as they were written, and as Spark reads them.
 */
public final class ReaderFiles {
  private ReaderFiles() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    try (SparkSession spark = SparkSession.builder().config(LocalSpark.settings(1)).getOrCreate()) {
      Files.writeString(folder.resolve("spark.version"), spark.version());
      for (int rows : EveryColumn.ROW_COUNTS) {
        write(new EveryColumn(), rows, folder.resolve(rows + ".parquet"), spark);
        write(EveryColumn.ofBitVectors(), rows, folder.resolve(rows + "-bits.parquet"), spark);
      }
    }
  }

  private static void write(EveryColumn columns, int rows, Path file, SparkSession spark)
      throws IOException {
    List<Model> written = new ArrayList<>();
    columns.write(file, rows, written);
    List<Model> read =
        spark.read().parquet(file.toString()).collectAsList().stream()
            .map(SparkSqlTest::model)
            .toList();
    String stem = file.toString().replaceFirst("parquet$", "");
    store(columns.symbols(), written, Path.of(stem + "written.json"));
    store(columns.symbols(), read, Path.of(stem + "spark.json"));
  }

  private static void store(List<Symbol> symbols, List<Model> rows, Path file) throws IOException {
    Map<String, List<Object>> columns = new LinkedHashMap<>();
    for (Symbol symbol : symbols) {
      int number = columns.size();
      columns.put(symbol.name(), rows.stream().map(row -> plain(row.value(number))).toList());
    }
    new ObjectMapper().writeValue(file.toFile(), columns);
  }

  /** A table is its default and its entries, each of which is its arguments and its value. */
  private static Object plain(Value value) {
    if (!(value instanceof Table table)) {
      return value.number();
    }
    List<List<BigInteger>> entries = new ArrayList<>();
    table
        .entries()
        .forEach(
            (key, cell) -> {
              entries.add(new ArrayList<>(key));
              entries.get(entries.size() - 1).add(cell.number());
            });
    return List.of(table.fallback().number(), entries);
  }
}
