package org.megaspark.column;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.megaspark.term.Sort.INT;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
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
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnType.Notation.Integers;
import org.megaspark.dedup.Fingerprints;
import org.megaspark.judge.FormatCheck;
import org.megaspark.judge.Variation;
import org.megaspark.model.Model;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.EverySort;
import org.megaspark.parquet.RowGroupBuffers;
import org.megaspark.parquet.RowReader;
import org.megaspark.parquet.SampleWriter;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Numbers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** What every type must do. A new sort joins with a line in {@link ColumnCase#all}. */
class ColumnTypeTest {
  private static final Configuration HADOOP = new Configuration(false);

  /** More than a batch, and than a dictionary. */
  private static final int ROWS = 2500;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.megaspark.column.ColumnCase#all")
  void valuesComeBackFromParquetWithTheirTextAndFingerprints(ColumnCase each) throws IOException {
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
    assertThat(ColumnCase.all()).map(each -> each.sort().kind()).contains(Sort.Kind.values());
    assertThat(ColumnCase.all())
        .map(each -> new Batch(each.layout(), 1).values(0).type().physicalType())
        .contains(PhysicalType.values());
  }

  @Test
  void aNumberPastItsWidthIsFoundInAnyPartOfATable() {
    List<Symbol> symbols = List.of(new Symbol("x", ColumnCase.INTS));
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
    type.appendJson(text, table, Notation.exact(Integers.HEXADECIMAL));

    assertThat(text.toString().replace('"', '\''))
        .isEqualTo("{'default':'0x00a','entries':[{'arg0':10,'value':'0x1ff'}]}");
  }

  @Test
  void listsWithinListsKeepTheirValuesWhenOthersAreDropped() {
    Sort sort = Sort.array(List.of(INT), Sort.array(List.of(Sort.REAL), ColumnCase.INTS));
    ColumnType type = ColumnTypes.of(sort, 64);
    IntFunction<Value> values = index -> EverySort.value(sort, 64, new Random(index * 7919L));
    Column column = type.newColumn();
    column.reserve(100);
    IntStream.range(0, 100).forEach(index -> type.set(column, index, values.apply(index)));
    int[] kept = IntStream.range(0, 100).filter(index -> index % 7 < 4).toArray();
    column.gather(kept, kept.length);
    assertThat(IntStream.range(0, kept.length).mapToObj(index -> type.get(column, index)))
        .containsExactlyElementsOf(Arrays.stream(kept).mapToObj(values).toList());
  }

  @Test
  void aDictionaryTakesAnyNumberOfNamesAndAnUnknownOneIsDamage() throws IOException {
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(folder.resolve("x").toUri());
    int size = 70_000;
    List<Symbol> symbols = List.of(new Symbol("x", EverySort.enumeration(size)));
    Layout layout = Layout.of(symbols, Widths.uniform(1, 64), List.of());
    Batch batch = new Batch(layout, 1);
    try (SampleWriter writer = new SampleWriter(file, HADOOP, new RowGroupBuffers(layout))) {
      for (int row = 0; row < size; row++) {
        batch.add(Model.of(List.of(Value.of(row))), row);
        if (batch.rows() == 1000) {
          writer.add(batch);
          batch.truncate(0);
        }
      }
      writer.finish();
    }
    List<Symbol> fewer = List.of(new Symbol("x", EverySort.enumeration(size - 1)));
    try (RowReader reader = RowReader.open(HADOOP, file, fewer)) {
      reader.skip(68_000);
      assertThat(reader.next()).isEqualTo(Model.of(List.of(Value.of(68_000))));
      assertThatIOException()
          .isThrownBy(() -> reader.skip(size))
          .withMessageEndingWith("it is damaged: 'op69999' is no constructor of Op69999");
    }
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
  private static void check(ColumnCase each, Batch batch, Map<Model, List<Long>> known) {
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
    type.appendJson(text, value, Notation.exact(Integers.NUMBERS));
    type.appendJson(text.append('|'), value, Notation.exact(Integers.STRINGS));
    type.appendCsv(text.append('|'), value, Notation.exact(Integers.NUMBERS));
    type.appendSmtLib(text.append('|'), value);
    if (!type.sort().scalars().contains(Sort.REAL)) {
      type.appendMegaSampler(text.append('|'), value);
    }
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
}
