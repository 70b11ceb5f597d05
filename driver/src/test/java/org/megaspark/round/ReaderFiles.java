package org.megaspark.round;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.megaspark.model.Model;
import org.megaspark.parquet.EveryColumn;
import org.megaspark.parquet.EverySort;
import org.megaspark.term.Symbol;

/**
 * The Java half of {@code scripts/readers}. It writes files with {@link EveryColumn} and {@link
 * EverySort}, and beside each two JSON files of its columns: as they were written, and as Spark
 * reads them.
 */
public final class ReaderFiles {
  private ReaderFiles() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    try (SparkSession spark = SparkSession.builder().config(LocalSpark.settings(1)).getOrCreate()) {
      Files.writeString(folder.resolve("spark.version"), spark.version());
      for (int rows : EveryColumn.ROW_COUNTS) {
        List<Model> written = new ArrayList<>();
        for (EveryColumn columns : List.of(new EveryColumn(), EveryColumn.ofBitVectors())) {
          Path file = folder.resolve(rows + "-" + columns.symbols().size() + ".parquet");
          columns.write(file, rows, written);
          describe(file, columns.symbols(), written, spark);
          written.clear();
        }
        EverySort sorts = new EverySort();
        Path file = folder.resolve(rows + "-sorts.parquet");
        sorts.write(file, rows, written);
        describe(file, sorts.symbols(), written, spark);
      }
    }
  }

  private static void describe(
      Path file, List<Symbol> symbols, List<Model> written, SparkSession spark) throws IOException {
    String stem = file.toString().replaceFirst("parquet$", "");
    store(
        symbols,
        written.stream().map(row -> EverySort.plain(symbols, row)).toList(),
        Path.of(stem + "written.json"));
    store(
        symbols,
        spark.read().parquet(file.toString()).collectAsList().stream()
            .map(ReaderFiles::plain)
            .toList(),
        Path.of(stem + "spark.json"));
  }

  private static void store(List<Symbol> symbols, List<List<Object>> rows, Path file)
      throws IOException {
    Map<String, List<Object>> columns = new LinkedHashMap<>();
    for (Symbol symbol : symbols) {
      int number = columns.size();
      columns.put(symbol.name(), rows.stream().map(row -> row.get(number)).toList());
    }
    new ObjectMapper().writeValue(file.toFile(), columns);
  }

  /** A struct in the plain form of {@link EverySort}. */
  static List<Object> plain(Row struct) {
    List<Object> fields = new ArrayList<>();
    for (int i = 0; i < struct.size(); i++) {
      Object field = struct.get(i);
      if (struct.schema().fields()[i].dataType() instanceof ArrayType) {
        fields.add(struct.<Row>getList(i).stream().map(ReaderFiles::plain).toList());
      } else {
        fields.add(field instanceof Row inner ? plain(inner) : EverySort.plainLeaf(field));
      }
    }
    return fields;
  }
}
