package org.megaspark.column;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megaspark.dedup.Fingerprints;
import org.megaspark.judge.FormatCheck;
import org.megaspark.judge.Variation;
import org.megaspark.model.Model;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.RowGroupBuffers;
import org.megaspark.parquet.SampleWriter;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** What every type must do. A new sort joins with a line in {@link #cases}. */
class ColumnTypeTest {
  private static final Configuration HADOOP = new Configuration(false);

  /** More than a batch, and than a dictionary. */
  private static final int ROWS = 2500;

  private static final String BYTES = "FIXED_LEN_BYTE_ARRAY";
  private static final Sort WORD = Sort.bitVector(64);
  private static final Sort LINE = Sort.bitVector(72);
  private static final Sort INTS = Sort.array(List.of(INT), INT);
  private static final Sort SET = Sort.array(List.of(INT), BOOL);
  private static final Sort GRID = Sort.array(List.of(INT, INT), INT);
  private static final Sort FUNCTION = Sort.function(List.of(INT, BOOL), INT);

  /**
   * A sort at one width.
   *
   * @param leaves the Parquet types of its columns
   * @param values a value for each number from 0; they may repeat
   * @param texts of the value for 1: as JSON, JSON with strings, CSV, SMT-LIB and MeGASampler's,
   *     between bars
   */
  private record Case(
      Sort sort, int width, String leaves, IntFunction<Value> values, String texts) {
    Layout layout() {
      Layout layout =
          Layout.of(List.of(new Symbol("x", sort)), Widths.uniform(1, width), List.of());
      return Layout.decode(layout.encode());
    }

    Model row(long number) {
      return Model.of(List.of(values.apply((int) number)));
    }

    @Override
    public String toString() {
      return sort + " in " + width + " bits";
    }
  }

  @TempDir Path folder;

  static List<Case> cases() {
    return List.of(
        new Case(BOOL, 64, "BOOLEAN", n -> Value.of(n % 3 == 1), "true|true|true|true|1"),
        new Case(INT, 8, "INT64", ints(8), "-7|'-7'|-7|(- 7)|-7"),
        new Case(INT, 64, "INT64", ints(64), "-7|'-7'|-7|(- 7)|-7"),
        new Case(INT, 65, "DECIMAL(38,0)", ints(65), "-7|'-7'|-7|(- 7)|-7"),
        new Case(INT, 126, "DECIMAL(38,0)", ints(126), "-7|'-7'|-7|(- 7)|-7"),
        new Case(INT, 127, "STRING", ints(127), "-7|'-7'|-7|(- 7)|-7"),
        new Case(Sort.bitVector(3), 64, "INT64", bits(3), "5|'5'|5|#b101|5"),
        new Case(
            Sort.bitVector(63), 200, "INT64", bits(63), "5|'5'|5|#b" + "0".repeat(60) + "101|5"),
        new Case(WORD, 8, "INTEGER(64,false)", bits(64), "5|'5'|5|#x0000000000000005|5"),
        new Case(Sort.bitVector(65), 64, BYTES, bits(65), "5|'5'|5|#b" + "0".repeat(62) + "101|5"),
        new Case(LINE, 64, BYTES, bits(72), "5|'5'|5|#x000000000000000005|5"),
        new Case(
            Sort.bitVector(16_384),
            64,
            BYTES,
            bits(16_384),
            "5|'5'|5|#x" + "0".repeat(4095) + "5|5"),
        new Case(
            Sort.array(List.of(WORD), LINE),
            64,
            BYTES + " INTEGER(64,false) " + BYTES,
            tables(1, bits(72), key -> Numbers.unsigned(key, 64)),
            "{'default':5,'entries':[{'arg0':0,'value':7}]}"
                + "|{'default':'5','entries':[{'arg0':'0','value':'7'}]}"
                + "|{'default':5,'entries':[{'arg0':0,'value':7}]}"
                + "|(store ((as const (Array (_ BitVec 64) (_ BitVec 72))) #x000000000000000005)"
                + " #x0000000000000000 #x000000000000000007)|[1,5,0->7,]"),
        new Case(
            INTS,
            64,
            "INT64 INT64 INT64",
            tables(1, ints(64)),
            "{'default':-7,'entries':[{'arg0':0,'value':5}]}"
                + "|{'default':'-7','entries':[{'arg0':'0','value':'5'}]}"
                + "|{'default':-7,'entries':[{'arg0':0,'value':5}]}"
                + "|(store ((as const (Array Int Int)) (- 7)) 0 5)|[1,-7,0->5,]"),
        new Case(
            SET,
            200,
            "BOOLEAN STRING BOOLEAN",
            tables(1, n -> Value.of(n % 2)),
            "{'default':true,'entries':[{'arg0':0,'value':false}]}"
                + "|{'default':true,'entries':[{'arg0':'0','value':false}]}"
                + "|{'default':true,'entries':[{'arg0':0,'value':false}]}"
                + "|(store ((as const (Array Int Bool)) true) 0 false)|[1,1,0->0,]"),
        new Case(
            GRID,
            16,
            "INT64 INT64 INT64 INT64",
            tables(2, ints(16)),
            "{'default':-7,'entries':[{'arg0':0,'arg1':1,'value':5}]}"
                + "|{'default':'-7','entries':[{'arg0':'0','arg1':'1','value':'5'}]}"
                + "|{'default':-7,'entries':[{'arg0':0,'arg1':1,'value':5}]}"
                + "|(store ((as const (Array Int Int Int)) (- 7)) 0 1 5)|(1;-7;0:1:5,)"),
        new Case(
            FUNCTION,
            100,
            "DECIMAL(38,0) DECIMAL(38,0) BOOLEAN DECIMAL(38,0)",
            tables(2, ints(100)),
            "{'default':-7,'entries':[{'arg0':0,'arg1':true,'value':5}]}"
                + "|{'default':'-7','entries':[{'arg0':'0','arg1':true,'value':'5'}]}"
                + "|{'default':-7,'entries':[{'arg0':0,'arg1':true,'value':5}]}"
                + "|(ite (and (= arg0 0) (= arg1 true)) 5 (- 7))|(1;-7;0:1:5,)"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void valuesComeBackFromParquetWithTheirTextAndFingerprints(Case each) throws IOException {
    Layout layout = each.layout();
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(folder.resolve("x").toUri());
    Map<Model, List<Long>> known = new HashMap<>();
    Batch batch = new Batch(layout, 1);
    try (SampleWriter writer = new SampleWriter(file, HADOOP, new RowGroupBuffers(layout))) {
      for (int row = 0; row < ROWS; row++) {
        batch.add(each.row(row), row);
        if (batch.rows() == 700 || row == ROWS - 1) {
          check(each, batch, known);
          writer.add(batch);
          batch.truncate(0);
        }
      }
      writer.finish();
    }
    assertThat(leaves(folder.resolve("x"))).isEqualTo(each.leaves());

    List<Value> read = new ArrayList<>();
    try (BatchReader reader = BatchReader.open(HADOOP, file, layout.symbols())) {
      for (Batch rows; (rows = reader.next()) != null; ) {
        check(each, rows, known);
        for (int row = 0; row < rows.rows(); row++) {
          read.add(rows.model(row).value(0));
        }
        rows.retain(row -> row % 7 > 2);
        check(each, rows, known);
      }
    }
    assertThat(read).hasSize(ROWS);
    assertThat(known.values()).as("the fingerprints of different values").doesNotHaveDuplicates();
    assertThat(texts(layout.type(0), read.get(1))).isEqualTo(each.texts().replace('\'', '"'));
  }

  @Test
  void everySortAndPhysicalTypeHasACase() {
    assertThat(cases()).map(each -> each.sort().kind()).contains(Sort.Kind.values());
    assertThat(cases())
        .map(each -> new Batch(each.layout(), 1).values(0).type().physicalType())
        .contains(PhysicalType.values());
  }

  @Test
  void aNumberPastItsWidthIsFoundInAnyPartOfATable() {
    List<Symbol> symbols = List.of(new Symbol("x", INTS));
    Batch batch = new Batch(Layout.of(symbols, Widths.uniform(1, 64), List.of()), 1);
    for (long[] parts : new long[][] {{127, -128, -128}, {128, 0, 1}, {0, -129, 1}, {0, 0, 128}}) {
      Table table =
          Table.constant(Value.of(parts[0]))
              .with(List.of(BigInteger.valueOf(parts[1])), Value.of(parts[2]));
      batch.add(Model.of(List.of(table)), 0);
    }
    Layout narrow = Layout.of(symbols, Widths.uniform(1, 8), List.of());
    assertThat(FormatCheck.outOfRange(batch, narrow).stream()).containsExactly(1, 2, 3);
  }

  @Test
  void aBitVectorPastItsWidthIsFound() {
    List<Symbol> symbols =
        List.of(new Symbol("x", Sort.bitVector(63)), new Symbol("y", Sort.bitVector(65)));
    Layout layout = Layout.of(symbols, Widths.uniform(2, 64), List.of());
    Batch batch = new Batch(layout, 1);
    for (int[] ones : new int[][] {{63, 65}, {64, 0}, {0, 66}}) {
      batch.add(Model.ofNumbers(List.of(Numbers.mask(ones[0]), Numbers.mask(ones[1]))), 0);
    }

    assertThat(FormatCheck.outOfRange(batch, layout).stream()).containsExactly(1, 2);
  }

  @Test
  void hexadecimalHasAllTheDigitsOfABitVectorAndLeavesIntsAlone() {
    ColumnType type = ColumnTypes.of(Sort.array(List.of(INT), Sort.bitVector(9)), 64);
    Table table = Table.constant(Value.of(10)).with(List.of(BigInteger.TEN), Value.of(511));
    StringBuilder text = new StringBuilder();
    type.appendJson(text, table, ColumnType.Integers.HEXADECIMAL);

    assertThat(text.toString().replace('"', '\''))
        .isEqualTo("{'default':'0x00a','entries':[{'arg0':10,'value':'0x1ff'}]}");
  }

  @Test
  void listsWithinListsKeepTheirValuesWhenOthersAreDropped() {
    ColumnType type = new TableType(INTS, List.of(new IntType(64)), ColumnTypes.of(INTS, 64));
    IntFunction<Value> values = tables(1, tables(1, ints(64)));
    Column column = type.newColumn();
    column.reserve(100);
    IntStream.range(0, 100).forEach(index -> type.set(column, index, values.apply(index)));
    int[] kept = IntStream.range(0, 100).filter(index -> index % 7 < 4).toArray();
    column.gather(kept, kept.length);
    assertThat(IntStream.range(0, kept.length).mapToObj(index -> type.get(column, index)))
        .containsExactlyElementsOf(Arrays.stream(kept).mapToObj(values).toList());
  }

  /** The Java API runs without them. */
  @Test
  void noClassHereNamesParquetOrHadoop() throws IOException {
    try (Stream<Path> classes = Files.list(Path.of("target/classes/org/megaspark/column"))) {
      assertThat(classes)
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file)
                      .content(ISO_8859_1)
                      .doesNotContainPattern("org/apache|org/megaspark/(parquet|encoding)"));
    }
  }

  /** Each row has its position's value, in its one form, and the fingerprint that it had before. */
  private static void check(Case each, Batch batch, Map<Model, List<Long>> known) {
    Layout layout = each.layout();
    Fingerprints fingerprints = new Fingerprints(layout);
    fingerprints.compute(batch);
    for (int row = 0; row < batch.rows(); row++) {
      Model expected = each.row(batch.position(row));
      assertThat(batch.model(row)).isEqualTo(expected);
      List<Long> fingerprint = List.of(fingerprints.high(row), fingerprints.low(row));
      assertThat(known.computeIfAbsent(expected, unseen -> fingerprint)).isEqualTo(fingerprint);
    }
    assertThat(FormatCheck.outOfRange(batch, layout).stream()).isEmpty();
    assertThat(FormatCheck.notCanonical(batch, layout).stream()).isEmpty();
    Variation variation = new Variation(layout.symbols());
    variation.add(batch, 0, 1);
    assertThat(variation.varied(0)).isFalse();
    variation.add(batch, 1, batch.rows());
    assertThat(variation.varied(0)).isTrue();
  }

  private static String texts(ColumnType type, Value value) {
    StringBuilder text = new StringBuilder();
    type.appendJson(text, value, ColumnType.Integers.NUMBERS);
    type.appendJson(text.append('|'), value, ColumnType.Integers.STRINGS);
    type.appendCsv(text.append('|'), value, ColumnType.Integers.NUMBERS);
    type.appendSmtLib(text.append('|'), value);
    type.appendMegaSampler(text.append('|'), value);
    return text.toString();
  }

  private static String leaves(Path file) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration()).build();
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), options)) {
      return reader.getFileMetaData().getSchema().getColumns().stream()
          .map(ColumnDescriptor::getPrimitiveType)
          .map(
              leaf ->
                  Objects.toString(
                      leaf.getLogicalTypeAnnotation(), leaf.getPrimitiveTypeName().name()))
          .collect(Collectors.joining(" "));
    }
  }

  /** 0, -7, 5, the two ends of the range, and then anything in it. */
  private static IntFunction<Value> ints(int bits) {
    BigInteger least = BigInteger.ONE.shiftLeft(bits - 1).negate();
    List<Value> first =
        List.of(Value.of(0), Value.of(-7), Value.of(5), Value.of(least), Value.of(least.not()));
    return n ->
        n < first.size()
            ? first.get(n)
            : Value.of(new BigInteger(bits, new Random(n * 7919L)).add(least));
  }

  /** 0, 5, 7, all ones, the top bit alone, and then any bits. */
  private static IntFunction<Value> bits(int width) {
    List<Value> first =
        List.of(
            Value.of(0),
            Value.of(5),
            Value.of(7),
            Value.of(Numbers.mask(width)),
            Value.of(BigInteger.ONE.shiftLeft(width - 1)));
    return n ->
        n < first.size() ? first.get(n) : Value.of(new BigInteger(width, new Random(n * 7919L)));
  }

  private static IntFunction<Value> tables(int arity, IntFunction<Value> cells) {
    return tables(arity, cells, key -> key);
  }

  /** Tables of up to four entries, whose keys are a small number and then ones. */
  private static IntFunction<Value> tables(
      int arity, IntFunction<Value> cells, UnaryOperator<BigInteger> keys) {
    return n -> {
      Table table = Table.constant(cells.apply(n % 11));
      for (int entry = 0; entry < n % 5; entry++) {
        List<BigInteger> key = new ArrayList<>(Collections.nCopies(arity, BigInteger.ONE));
        key.set(0, keys.apply(BigInteger.valueOf(n / 100 - entry)));
        table = table.with(key, cells.apply(n + entry + 1));
      }
      return table;
    };
  }
}
