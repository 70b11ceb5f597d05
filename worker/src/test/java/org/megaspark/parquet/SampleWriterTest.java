package org.megaspark.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.draw.RandomRegions.box;
import static org.megaspark.draw.RandomRegions.ints;
import static org.megaspark.draw.RandomRegions.slot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.column.Layout;
import org.megaspark.draw.RandomRegions;
import org.megaspark.judge.FormatCheck;
import org.megaspark.model.Model;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

class SampleWriterTest {
  private static final Configuration HADOOP = new Configuration(false);

  @TempDir Path folder;

  @Test
  void bothReadersGetBackWhatWasDrawn() throws Exception {
    try (DuckDb duckDb = new DuckDb()) {
      for (int seed = 0; seed < 120; seed++) {
        RandomRegions random = new RandomRegions(seed);
        int count = new int[] {1, 9, 257, 258, 1100}[seed % 5];
        List<Region> regions = Collections.nCopies(3, random.region());
        List<Model> drawn = RandomRegions.rows(regions, random.layout(), count);
        Path file = write("seed" + seed, regions, random.layout(), count);
        assertThat(read(file, random.layout(), 0)).as("seed %d", seed).isEqualTo(drawn);
        assertThat(duckDb.rows(file)).as("seed %d", seed).isEqualTo(drawn);
        try (BatchReader reader =
            BatchReader.open(HADOOP, hadoop(file), random.layout().symbols())) {
          assertThat(FormatCheck.notCanonical(reader.next(), random.layout()).isEmpty()).isTrue();
        }
      }
    }
  }

  /** The first regions choose each page's encoding, and the later ones then span all 64 bits. */
  @Test
  void aPageSurvivesValuesThatItsEncodingDidNotExpect() throws Exception {
    List<Region> regions = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      regions.add(box(List.of(slot(i, i + 1), slot(7, 8), slot(i * 1000L, 1 << 30)), 3));
    }
    for (int bits = 1; bits < 64; bits++) {
      long end = -1L << bits;
      regions.add(
          box(List.of(slot(end, ~end), slot(Long.MIN_VALUE, ~end), slot(end, Long.MAX_VALUE)), 3));
    }
    Path file = write("mixed", regions, ints(3, 64), 140_000);
    List<Model> drawn = RandomRegions.rows(regions, ints(3, 64), 140_000);
    assertThat(read(file, ints(3, 64), 0)).isEqualTo(drawn);
    assertThat(read(file, ints(3, 64), 135_000)).isEqualTo(drawn.subList(135_000, 140_000));
    try (DuckDb duckDb = new DuckDb()) {
      assertThat(duckDb.rows(file)).isEqualTo(drawn);
    }
  }

  @Test
  void twoValuedColumnsTakeLittleMoreThanABitACell() throws IOException {
    List<Slot> slots = Collections.nCopies(300, slot(4, 5));
    Path file = write("bits", List.of(box(slots, 300)), ints(300, 64), 10_000);
    assertThat(Files.size(file) * 8.0 / (300 * 10_000)).isBetween(1.0, 1.2);
  }

  @Test
  void aFormulaWithNoSymbolsGetsAPlaceholderColumn() throws Exception {
    Model empty = Model.of(List.of());
    Path file = write("empty", List.of(Region.point(empty)), ints(0, 64), 5);
    assertThat(read(file, ints(0, 64), 0)).containsExactly(empty);
    try (DuckDb duckDb = new DuckDb()) {
      assertThat(duckDb.rows(file)).hasSize(1);
    }
  }

  @Test
  void aCutFileAndAnotherFormulasFileAreRefusedByName() throws IOException {
    Path file = write("cut", List.of(box(List.of(slot(0, 999)), 1)), ints(1, 64), 1000);
    assertThatThrownBy(() -> read(file, ints(2, 64), 0))
        .hasMessageContaining("cut.parquet: its columns are not those of the formula");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    assertThatThrownBy(() -> read(file, ints(1, 64), 0))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("cut.parquet: it is damaged");
  }

  @Test
  void namesThatDifferOnlyInCaseGetColumnsOfTheirOwn() {
    List<Symbol> symbols =
        Stream.of("x", "X", "X_2", "").map(name -> new Symbol(name, Sort.INT)).toList();
    assertThat(ColumnNames.of(symbols)).containsExactly("x", "X_3", "X_2", "_2");
  }

  private Path write(String name, List<Region> regions, Layout layout, long rows)
      throws IOException {
    Path file = folder.resolve(name + ".parquet");
    try (SampleWriter writer =
        new SampleWriter(hadoop(file), HADOOP, new RowGroupBuffers(layout))) {
      RandomRegions.draw(
          regions,
          layout,
          rows,
          batch -> {
            try {
              writer.add(batch);
              return true;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      SampleFile written = writer.finish();
      assertThat(written.bytes()).isEqualTo(Files.size(file));
      assertThat(written.crc32c()).isEqualTo(Storage.crc32c(hadoop(file), HADOOP));
    }
    return file;
  }

  private static List<Model> read(Path file, Layout layout, long skipped) throws IOException {
    List<Model> rows = new ArrayList<>();
    try (RowReader reader = RowReader.open(HADOOP, hadoop(file), layout.symbols())) {
      reader.skip(skipped);
      for (Model row; (row = reader.next()) != null; ) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static org.apache.hadoop.fs.Path hadoop(Path file) {
    return new org.apache.hadoop.fs.Path(file.toUri());
  }
}
