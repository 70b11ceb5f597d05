package org.megaspark.parquet;

import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;
import static org.megaspark.term.Sort.REAL;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Numbers;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * As {@link EveryColumn}, for enumerations, declared sorts, Reals and tables of tables. Rows are
 * compared in their plain form: a struct or a list is a list, and a leaf a number or a name.
 */
public final class EverySort {
  private static final Sort COLOUR =
      Sort.enumeration("Colour", List.of("red", "", "=1+1", "grün \"x\""));

  private final Random random = new Random(1);
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  public EverySort() {
    add("name_few", COLOUR, 64);
    for (int size : List.of(1, 256, 1000)) {
      add("name_of" + size, enumeration(size), 64);
    }
    add("int64_element", Sort.declared("U"), 64);
    add("real_int64", REAL, 64);
    add("real_string", REAL, 256);
    add("realdecimal_many", REAL, 126);
    add("table_names", Sort.function(List.of(COLOUR, Sort.declared("U")), COLOUR), 64);
    add("table_reals", Sort.array(List.of(REAL), REAL), 64);
    Sort sets = Sort.array(List.of(COLOUR), Sort.array(List.of(INT), BOOL));
    add("nested_sets", Sort.function(List.of(INT), sets), 64);
    add("nested_reals", Sort.array(List.of(REAL), Sort.array(List.of(INT), REAL)), 64);
  }

  /** With the constructors op0, op1 and so on. */
  public static Sort enumeration(int size) {
    return Sort.enumeration("Op" + size, IntStream.range(0, size).mapToObj(i -> "op" + i).toList());
  }

  /** Any value whose numbers have at most so many bits. */
  public static Value value(Sort sort, int bits, Random random) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(random.nextBoolean());
      case INT -> Value.of(signed(bits, random));
      case BIT_VECTOR -> Value.of(new BigInteger(sort.width(), random));
      case ENUMERATION -> Value.of(random.nextLong(sort.elements()));
      case DECLARED -> Value.of(new BigInteger(Math.min(bits, Long.SIZE) - 1, random));
      case REAL ->
          Ratio.of(signed(bits, random), new BigInteger(bits - 1, random).max(BigInteger.ONE));
      case ARRAY, FUNCTION -> {
        Map<List<BigInteger>, Value> cells = new HashMap<>();
        for (int left = random.nextInt(4); left > 0; left--) {
          cells.put(
              sort.arguments().stream().map(part -> value(part, bits, random).key()).toList(),
              value(sort.value(), bits, random));
        }
        yield Table.of(value(sort.value(), bits, random), cells);
      }
    };
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  /** Writes a file, and adds its rows to {@code written}. */
  public SampleFile write(Path file, int rows, List<Model> written) throws IOException {
    Layout layout = Layout.of(symbols, new Widths(widths), List.of());
    Batch batch = new Batch(layout, layout.size());
    try (SampleWriter writer =
        new SampleWriter(
            new org.apache.hadoop.fs.Path(file.toUri()),
            new Configuration(false),
            new RowGroupBuffers(layout))) {
      for (int row = 0; row < rows; row++) {
        Model model =
            Model.of(
                IntStream.range(0, symbols.size())
                    .mapToObj(i -> value(symbols.get(i).sort(), widths.get(i), random))
                    .toList());
        written.add(model);
        batch.add(model, row);
        if (batch.rows() == batch.capacity() || row == rows - 1) {
          writer.add(batch);
          batch.truncate(0);
        }
      }
      return writer.finish();
    }
  }

  public static List<Object> plain(List<Symbol> symbols, Model row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> plain(symbols.get(i).sort(), row.value(i)))
        .toList();
  }

  /** What a reader gave for a leaf. */
  public static Object plainLeaf(Object cell) {
    if (cell instanceof Boolean bit) {
      return Numbers.bit(bit);
    } else if (cell instanceof byte[] bytes) {
      return new BigInteger(1, bytes);
    }
    return cell instanceof String name && !name.matches("-?[0-9]+")
        ? name
        : new BigDecimal(cell.toString()).toBigIntegerExact();
  }

  private static Object plain(Sort sort, Value value) {
    if (sort.isReal()) {
      return List.of(value.ratio().numerator(), value.ratio().denominator());
    } else if (sort.kind() == Sort.Kind.ENUMERATION) {
      return sort.constructors().get(value.number().intValueExact());
    } else if (!sort.isTable()) {
      return value.number();
    }
    List<Object> entries = new ArrayList<>();
    for (List<BigInteger> key :
        value.table().entries().keySet().stream().sorted(sort.keyOrder()).toList()) {
      List<Object> entry = new ArrayList<>();
      for (Sort argument : sort.arguments()) {
        entry.add(plain(argument, argument.ofKey(key.get(entry.size()))));
      }
      entry.add(plain(sort.value(), value.table().at(key)));
      entries.add(entry);
    }
    return List.of(plain(sort.value(), value.table().fallback()), entries);
  }

  private void add(String name, Sort sort, int bits) {
    symbols.add(new Symbol(name, sort));
    widths.add(bits);
  }

  private static BigInteger signed(int bits, Random random) {
    return Numbers.signed(new BigInteger(bits, random), bits);
  }
}
