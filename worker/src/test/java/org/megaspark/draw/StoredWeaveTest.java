package org.megaspark.draw;

import static java.math.BigInteger.ONE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.megaspark.blend.MixSource;
import org.megaspark.column.Layout;
import org.megaspark.mix.Component;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.region.Widths;
import org.megaspark.source.RowSource;
import org.megaspark.steer.Stratum;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;

/**
 * A stored weave must give the same rows in every later version, or its corpus cannot be extended.
 */
class StoredWeaveTest {
  private static final Path FIXTURES = Path.of("src/test/fixtures");

  @Test
  void itKeepsItsBytesAndItsRowsFromAnyStart() throws IOException {
    Formula formula = RandomFormulas.read(Files.readString(FIXTURES.resolve("mix.smt2")));
    Mix aimed = Mix.decode(Files.readAllBytes(FIXTURES.resolve("mix.bin")));
    Manner manner =
        new Manner(true, 400, List.of(new Component("x", "chains", Evenness.APPROXIMATE, "none")));
    Mix uniform = new Mix(aimed.even(), List.of(), aimed.fields(), aimed.boxes(), 1, manner);
    Weave order = new Weave(List.of(new long[2], new long[] {30, 3}, new long[] {4000, 2000}));
    byte[] recipe =
        new WeaveSource(List.of(yarn(0, aimed), yarn(1, uniform)), order, 7, true, "", 0, 1, null)
            .recipe();
    PackedSources sources = new PackedSources();
    sources.add(WeaveSource.KIND.decode(recipe));
    Layout layout =
        Layout.of(formula.symbols(), Widths.uniform(formula.symbols().size(), 64), List.of());

    List<Model> rows = rows(sources, layout, 0);

    assertThat(rows).hasSize(6000).allMatch(new Evaluator(formula)::holds);
    assertThat(rows(sources, layout, 4321)).isEqualTo(rows.subList(4321, 6000));
    assertThat(List.of(digest(recipe), digest(rows.toString().getBytes(UTF_8))))
        .containsExactly(2646652151L, 3563545808L);
  }

  private static Yarn yarn(int share, Mix mix) {
    Strand strand =
        Strand.unsearched(new Stratum(share, List.of(ONE)), "a stratum")
            .with(List.of(SourceCodec.encode(new MixSource(mix))), 10, false);
    return new Yarn(
        strand, new long[] {5}, RowSource.MOST_ROWS, BitSet.valueOf(new long[] {0b1011, -1, 6}));
  }

  private static List<Model> rows(PackedSources sources, Layout layout, long from) {
    List<Model> rows = new ArrayList<>();
    new Drawer(sources, layout, 1, new SourceSizes(sources, layout).workingCells())
        .draw(
            new Schedule(new long[1], new long[] {6000}),
            from,
            6000,
            batch -> rows.addAll(RandomRegions.models(batch)));
    return rows;
  }

  private static long digest(byte[] bytes) {
    CRC32C digest = new CRC32C();
    digest.update(bytes);
    return digest.getValue();
  }
}
