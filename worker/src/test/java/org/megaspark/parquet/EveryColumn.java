package org.megaspark.parquet;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.column.Batch;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Numbers;
import org.megaspark.value.Value;

/**
 * Rows with every type of column, and values that lead to every encoding and bit width. A column's
 * name starts with its type.
 */
public final class EveryColumn {
  /** The row counts around which pages, blocks and runs end. The last makes two row groups. */
  public static final List<Integer> ROW_COUNTS =
      List.of(1, 7, 64, 257, 321, 513, 1025, 2049, 5000, 40_000);

  private record Column(Sort sort, int bits, IntFunction<BigInteger> values) {}

  private final Random random = new Random(1);
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Layout layout;

  /** Those of the sorts that release 0.1.0 has. */
  public EveryColumn() {
    this(EveryColumn::addIntsAndBools);
  }

  private EveryColumn(Consumer<EveryColumn> adding) {
    adding.accept(this);
    List<Symbol> symbols = new ArrayList<>();
    columns.forEach((name, column) -> symbols.add(new Symbol(name, column.sort())));
    Widths widths = new Widths(columns.values().stream().map(Column::bits).toList());
    layout = Layout.of(symbols, widths, List.of());
  }

  public static EveryColumn ofBitVectors() {
    return new EveryColumn(EveryColumn::addBitVectors);
  }

  private void addBitVectors() {
    Sort word = Sort.bitVector(64);
    add("int64_bits", Sort.bitVector(63), 64, row -> new BigInteger(63, random));
    add("uint64_few", word, 64, row -> Numbers.unsigned(signed(3), 64));
    add("uint64_many", word, 64, row -> new BigInteger(64, random));
    add("uint64_counting", word, 64, row -> Numbers.unsigned(Long.MAX_VALUE - 400 + row));
    add("uint64_wrapping", word, 64, row -> Numbers.unsigned(row - 400L));
    for (int width : List.of(65, 96, 128, 200)) {
      Sort sort = Sort.bitVector(width);
      add("bytes_few" + width, sort, 64, row -> Numbers.unsigned(signed(3).shiftLeft(8), width));
      add("bytes_many" + width, sort, 64, row -> new BigInteger(width, random));
    }
    Sort line = Sort.bitVector(72);
    add("table_uint64", Sort.array(List.of(word), word), 64, row -> new BigInteger(64, random));
    add("table_bytes", Sort.array(List.of(line), line), 64, row -> new BigInteger(72, random));
  }

  private void addIntsAndBools() {
    add("bool_random", Sort.BOOL, 64, row -> big(random.nextInt(2)));
    add("bool_true", Sort.BOOL, 64, row -> BigInteger.ONE);
    add("bool_runs", Sort.BOOL, 64, row -> big(row / 100 % 2));
    for (int width = 0; width <= Long.SIZE; width++) {
      int bits = width;
      add("int64_of" + bits, Sort.INT, 64, row -> signed(bits));
    }
    add("int64_runs", Sort.INT, 64, row -> big(row / 300 * 1_000_000_007L));
    add("int64_counting", Sort.INT, 64, row -> big(Long.MAX_VALUE - 400 + row));
    add("int64_striding", Sort.INT, 64, row -> big(Long.MIN_VALUE + ((row * 0x3fL) << 40)));
    for (int jump : List.of(300, 1024, 2048, 4999, 20_000)) {
      add("int64_jump" + jump, Sort.INT, 64, row -> big(row < jump ? 0 : 1L << 40).add(signed(12)));
    }
    add("decimal_few", Sort.INT, 126, row -> BigInteger.TWO.pow(100).add(signed(3)));
    add("decimal_many", Sort.INT, 126, row -> signed(126));
    add("string_few", Sort.INT, 200, row -> BigInteger.TWO.pow(150).add(signed(3)));
    add("string_many", Sort.INT, 200, row -> signed(200));
    Sort function = Sort.function(List.of(Sort.INT, Sort.BOOL), Sort.INT);
    add("table_int64", function, 64, row -> signed(20));
    add("table_decimal", function, 126, row -> signed(126));
    add("table_string", function, 200, row -> signed(200));
    add("table_bool", Sort.function(List.of(Sort.INT), Sort.BOOL), 64, row -> big(row / 9 % 2));
  }

  public List<Symbol> symbols() {
    return layout.symbols();
  }

  /** Writes a file, and adds its rows to {@code written}. */
  public SampleFile write(Path file, int rows, List<Model> written) throws IOException {
    Batch batch = new Batch(layout, layout.size());
    try (SampleWriter writer =
        new SampleWriter(
            new org.apache.hadoop.fs.Path(file.toUri()),
            new Configuration(false),
            new RowGroupBuffers(layout))) {
      for (int first = 0; first < rows; first += batch.capacity()) {
        int count = Math.min(batch.capacity(), rows - first);
        int symbol = 0;
        for (Column column : columns.values()) {
          fill(batch, symbol++, column, first, count);
        }
        batch.truncate(0);
        batch.extend(count, first);
        written.addAll(RandomRegions.models(batch));
        writer.add(batch);
      }
      return writer.finish();
    }
  }

  private void fill(Batch batch, int symbol, Column column, int first, int count) {
    int entry = 0;
    for (int row = 0; row < count; row++) {
      BigInteger value = column.values().apply(first + row);
      set(batch.values(symbol), row, value);
      if (column.sort().isTable()) {
        Entries entries = batch.entries(symbol);
        List<Sort> fields = layout.fields(symbol);
        for (int cell = 0; cell < (first + row) % 4; cell++, entry++) {
          List<BigInteger> parts =
              new ArrayList<>(Arrays.asList(big(cell * 1000L + row), big(random.nextInt(2))));
          parts.add(fields.size() - 1, value.xor(BigInteger.ONE));
          for (int field = 0; field < fields.size(); field++) {
            entries.field(field).reserve(entry + 1);
            set(entries.field(field), entry, parts.get(field));
          }
        }
        entries.setEnd(row, entry);
      }
    }
  }

  private static void set(NumberColumn values, int index, BigInteger value) {
    values.type().set(values, index, Value.of(value));
  }

  private void add(String name, Sort sort, int bits, IntFunction<BigInteger> values) {
    columns.put(name, new Column(sort, bits, values));
  }

  private BigInteger signed(int bits) {
    return new BigInteger(bits, random).subtract(BigInteger.TWO.pow(bits).shiftRight(1));
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
