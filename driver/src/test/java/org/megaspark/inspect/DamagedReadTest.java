package org.megaspark.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.inspect.Inspected.output;
import static org.megaspark.inspect.Inspected.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.inspect.Inspected.Result;
import org.megaspark.storage.DamagedException;

/** Each command that reads a corpus checks what it reads. The files here have no checkpoints. */
class DamagedReadTest {
  private static final String FIRST = "samples/part-000000-c9698571-000000.parquet";
  private static final String SECOND = "samples/part-000001-542b9bcc-000000.parquet";

  @TempDir Path corpus;
  private Path small;

  @BeforeEach
  void copyCorpus() throws IOException {
    PathUtils.copyDirectory(Path.of("src/test/fixtures/corpus-0.1.0"), corpus);
    small = corpus.resolve("small");
  }

  @ParameterizedTest
  @CsvSource({
    "export, " + FIRST + ", 1, --checksums",
    "coverage, " + FIRST + ", 1, --checksums",
    "report, " + FIRST + ", 3, --checksums",
    "verify, " + FIRST + ", 3, --checksums",
    "export, formula.smt2, 1, --resume",
    "coverage, formula.smt2, 1, --resume",
    "report, formula.smt2, 3, --resume",
    "regions, formula.smt2, 1, --resume",
    "regions, regions/000000.parquet, 1, restore it",
    "report, regions/000000.parquet, 3, restore it",
    "regions, rounds/000001.json, 1, restore it"
  })
  void oneChangedBitIsAnErrorThatNamesTheFileAndTheRemedy(
      String command, String file, int code, String remedy) throws IOException {
    flip(file, file.endsWith(".json") ? 0 : 30);

    Result result = run(command, small);

    assertThat(result.code()).isEqualTo(code);
    assertThat(command.equals("verify") ? result.out() : result.err()).contains(file, remedy);
    assertThat(result.out()).doesNotContainPattern("(?m)^-?[0-9]+,");
  }

  @Test
  void exportReadsNoFileBeyondItsLimitAndGivesOnlySoundRows() throws IOException {
    String sound = output("export", small, "--limit", 30);
    flip(SECOND, 30);

    assertThat(output("export", small, "--limit", 30)).isEqualTo(sound);
    Result all = run("export", small);
    assertThat(all.out()).isEqualTo(sound);
    assertThat(all.err()).hasLineCount(1).contains(SECOND + ": it has changed");
  }

  @Test
  void aManifestThatDoesNotAddUpIsNotBelieved() throws IOException {
    Path manifest = small.resolve("manifest.json");
    String sound = Files.readString(manifest);
    Files.writeString(manifest, sound.replace("\"rows\" : 30", "\"rows\" : 20"));
    assertThat(run("export", small).err()).contains("manifest.json claims 45 rows", "--resume");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"rows\" : 45", "\"rows\" : 35"));
    assertThat(run("export", small).err()).contains("has 30 rows, and the manifest says 20");
  }

  @Test
  void theCommandThatAnErrorNamesRepairsTheFile() throws IOException {
    String sound = output("export", small);
    flip(FIRST, 30);

    assertThat(run("sample", "-o", corpus, "--checksums").out()).contains(FIRST + " (changed)");

    assertThat(output("export", small)).isEqualTo(sound);
  }

  @Test
  void noChangeToAByteOfRegionsGivesOtherRegions() throws IOException {
    String file = "regions/000001.parquet";
    StoredFormula stored = FormulaChoice.of(small.toString(), new Configuration(), null).single();
    byte[][] sound = stored.regions().sources().pack();
    int refused = 0;
    long size = Files.size(small.resolve(file));
    for (int at = 0; at < size; at++) {
      flip(file, at);
      try {
        assertThat(stored.regions().sources().pack()).as("byte %d", at).isDeepEqualTo(sound);
      } catch (DamagedException e) {
        assertThat(e).hasMessageContainingAll(file, "restore it");
        refused++;
      }
      flip(file, at);
    }
    assertThat(refused).isGreaterThan((int) size / 2);
  }

  private void flip(String file, int at) throws IOException {
    byte[] bytes = Files.readAllBytes(small.resolve(file));
    bytes[at] ^= 1;
    Files.write(small.resolve(file), bytes);
  }
}
