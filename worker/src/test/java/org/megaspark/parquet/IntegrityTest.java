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
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.column.Layout;
import org.megaspark.draw.RandomRegions;
import org.megaspark.model.Model;
import org.megaspark.region.Region;

class IntegrityTest {
  private static final Configuration HADOOP = new Configuration(false);
  private static final Layout LAYOUT = ints(2, 64);
  private static final int GROUP_ROWS = 1 << 17;

  @TempDir Path folder;

  private final List<Model> given = new ArrayList<>();

  @Test
  void noRowIsGivenOnceAnyOneByteHasChanged() throws IOException {
    SampleFile recorded = write(0, 20);
    byte[] whole = Files.readAllBytes(file());
    for (int at = 0; at < whole.length; at++) {
      for (int flipped : new int[] {0x01, 0x80}) {
        byte[] changed = whole.clone();
        changed[at] ^= (byte) flipped;
        Files.write(file(), changed);
        assertThatThrownBy(() -> read(recorded, 1), "byte %d", at)
            .isInstanceOf(DamagedRowsException.class)
            .hasMessageContainingAll(file() + ": it has changed", "--checksums");
      }
    }
    assertThat(given).isEmpty();
  }

  @Test
  void aFileIsCheckedAsFarAsItIsRead() throws IOException {
    SampleFile recorded = write(0, 3 * GROUP_ROWS);
    byte[] bytes = Files.readAllBytes(file());
    bytes[bytes.length / 2] ^= 1;
    Files.write(file(), bytes);

    assertThatThrownBy(() -> read(recorded, Long.MAX_VALUE))
        .isInstanceOf(DamagedRowsException.class);

    assertThat(given).isEqualTo(RandomRegions.rows(regions(0), LAYOUT, GROUP_ROWS));
  }

  @Test
  void aSoundFileOfTheSameSizeIsNotTheRecordedOne() throws IOException {
    SampleFile recorded = write(0, 1000);
    assertThat(write(1, 1000).bytes()).isEqualTo(recorded.bytes());
    assertThatThrownBy(() -> read(recorded, 1)).hasMessageContaining("it has changed");
  }

  @Test
  void aFileOfAnotherSizeIsNamedWithItsRemedy() throws IOException {
    SampleFile recorded = write(0, 20);
    byte[] whole = Files.readAllBytes(file());
    Files.write(file(), Arrays.copyOf(whole, whole.length + 1));
    assertThatThrownBy(() -> read(recorded, 1)).hasMessageContainingAll("has grown", "--resume");
    Files.write(file(), Arrays.copyOf(whole, whole.length - 1));
    assertThatThrownBy(() -> read(recorded, 1)).hasMessageContainingAll("is cut", "--resume");
    Files.delete(file());
    assertThatThrownBy(() -> read(recorded, 1))
        .hasMessageContainingAll(file() + ": it is missing", "--resume");
  }

  private Path file() {
    return folder.resolve("rows.parquet");
  }

  private static List<Region> regions(long low) {
    return List.of(box(List.of(slot(low, 1L << 50), slot(low, 1L << 50)), 2));
  }

  private SampleFile write(long low, int rows) throws IOException {
    try (SampleWriter writer =
        new SampleWriter(
            new org.apache.hadoop.fs.Path(file().toUri()), HADOOP, new RowGroupBuffers(LAYOUT))) {
      RandomRegions.draw(
          regions(low),
          LAYOUT,
          rows,
          batch -> {
            try {
              writer.add(batch);
              return true;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      return writer.finish();
    }
  }

  private void read(SampleFile recorded, long most) throws IOException {
    org.apache.hadoop.fs.Path samples = new org.apache.hadoop.fs.Path(folder.toUri());
    try (RowReader reader =
        new RowReader(BatchReader.checked(HADOOP, samples, recorded, LAYOUT.symbols()))) {
      for (Model row; given.size() < most && (row = reader.next()) != null; ) {
        given.add(row);
      }
    }
  }
}
