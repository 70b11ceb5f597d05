package org.megaspark.blend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.megaspark.column.Layout;
import org.megaspark.draw.Drawer;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.RandomRegions;
import org.megaspark.draw.Schedule;
import org.megaspark.draw.SourceSizes;
import org.megaspark.mix.Mix;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

/**
 * A stored mix must give the same rows in every later version, or its corpus cannot be extended.
 */
class StoredMixTest {
  private static final Path FIXTURES = Path.of("src/test/fixtures");

  @Test
  void itKeepsItsBytesAndItsRows() throws IOException {
    byte[] recipe = Files.readAllBytes(FIXTURES.resolve("mix.bin"));
    Formula formula = RandomFormulas.read(Files.readString(FIXTURES.resolve("mix.smt2")));
    Mix mix = Mix.decode(recipe);
    assertThat(mix.encode()).isEqualTo(recipe);
    assertThat(String.join("; ", mix.even().methods())).contains("diagram", "rejection", "chains");

    PackedSources sources = new PackedSources();
    sources.add(new MixSource(mix));
    Layout layout =
        Layout.of(formula.symbols(), Widths.uniform(formula.symbols().size(), 64), List.of());
    List<Model> rows = new ArrayList<>();
    new Drawer(sources, layout, 1, new SourceSizes(sources, layout).workingCells())
        .draw(
            new Schedule(new long[] {62_500}, new long[] {66_000}),
            0,
            3500,
            batch -> rows.addAll(RandomRegions.models(batch)));

    CRC32C digest = new CRC32C();
    digest.update(rows.toString().getBytes(UTF_8));
    assertThat(rows).hasSize(3500).allMatch(new Evaluator(formula)::holds);
    assertThat(digest.getValue()).isEqualTo(2987833993L);
  }
}
