package org.megaspark.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.format.RecordChecksum;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;

/** Stored documents, read into the working types and written again. */
class JsonTest {
  private static final Path FIXTURES = Path.of("src/test/fixtures");
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private static final Map<String, Class<?>> PINNED =
      Map.of(
          "round", RoundRecord.class,
          "round-bare", RoundRecord.class,
          "region-footer", RegionFiles.Footer.class,
          "formula-manifest", FormulaManifest.class,
          "corpus-manifest", CorpusManifest.class,
          "batch", CommandBatch.class,
          "lease", Lease.Claim.class);

  /** The fields that release 0.1.0 did not write. */
  private static final String LATER =
      ".*/(int_bits_given|version|encoding|inputs|inputs_ok|token|submission|solutions|uniformity|balance|shares)";

  @Test
  void everyDocumentKeepsItsBytes() throws IOException {
    for (Map.Entry<String, Class<?>> each : PINNED.entrySet()) {
      Object value =
          Json.read(pinned(each.getKey()).getBytes(UTF_8), each.getValue(), "").orElseThrow();
      byte[] bytes = Json.bytes(value);
      assertThat(Json.text(value)).as("for --json").isEqualTo(new String(bytes, UTF_8));
      assertThat(value instanceof RoundRecord ? RecordChecksum.added(bytes) : bytes)
          .asString(UTF_8)
          .isEqualTo(pinned(each.getKey()));
    }
  }

  @Test
  void whatTheFirstReleaseStoredIsRewrittenWithoutLoss() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(FIXTURES)) {
      files =
          all.filter(file -> file.toString().matches(".*/corpus-0.1.0.*(\\.json|/regions/.+)"))
              .toList();
    }
    assertThat(files.stream().map(JsonTest::typeOf)).containsAll(PINNED.values());
    for (Path file : files) {
      byte[] stored =
          typeOf(file) == RegionFiles.Footer.class ? footer(file) : Files.readAllBytes(file);
      Map<String, JsonNode> before = leaves(stored);
      Map<String, JsonNode> after =
          leaves(Json.bytes(Json.read(stored, typeOf(file), "").orElseThrow()));
      after.keySet().removeIf(path -> path.matches(LATER) && !before.containsKey(path));
      assertThat(after).as("%s", file).containsExactlyEntriesOf(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          round            | "sha256"              | "x"                  | DamagedException | a field is missing
          round            | "plan"                | "x"                  | DamagedException | a field is missing
          round            | "shares"              | "x"                  | DamagedException | a field is missing
          region-footer    | "search"              | "x"                  | DamagedException | a field is missing
          formula-manifest | "counts"              | "x"                  | DamagedException | a field is missing
          formula-manifest | "exhausted"           | "tired"              | DamagedException | String "tired"
          corpus-manifest  | "formulas"            | "x"                  | DamagedException | a field is missing
          batch            | "format_version" : 1  | "format_version" : 2 | RefusedException | it has format version 2, and this megaspark reads up to 1; use a newer megaspark
          lease            | "format_version"      | "x"                  | RefusedException | it has no format_version, so megaspark did not write it; check the path
          """)
  void anEditedDocumentSaysWhatIsWrong(
      String name, String old, String changed, String exception, String reason) throws IOException {
    byte[] edited = pinned(name).replace(old, changed).getBytes(UTF_8);
    assertThatThrownBy(() -> Json.read(edited, PINNED.getOrDefault(name, Void.class), "here"))
        .hasMessageStartingWith("Cannot read here: ")
        .hasMessageContaining(reason)
        .extracting(thrown -> thrown.getClass().getSimpleName())
        .isEqualTo(exception);
  }

  @Test
  void aTypeWithNoDocumentCannotBeStored() {
    assertThatThrownBy(() -> Json.bytes(Settings.DEFAULT))
        .hasMessageContaining("No document stands for");
  }

  @ParameterizedTest
  @EnumSource
  void aStatusIsCountedUnderItsStoredName(Status status) {
    assertThat(status).hasToString(MAPPER.valueToTree(ToJson.status(status)).asText());
  }

  private static String pinned(String name) throws IOException {
    return Files.readString(FIXTURES.resolve("format-1/" + name + ".json"));
  }

  private static Class<?> typeOf(Path file) {
    Path folder = file.resolveSibling(".").normalize();
    return switch (folder.getFileName().toString()) {
      case "rounds" -> RoundRecord.class;
      case "regions" -> RegionFiles.Footer.class;
      case "_batches" -> CommandBatch.class;
      case "_lease" -> Lease.Claim.class;
      default -> FIXTURES.equals(folder.getParent()) ? CorpusManifest.class : FormulaManifest.class;
    };
  }

  private static byte[] footer(Path file) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration()).build();
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), options)) {
      Map<String, String> keys = reader.getFileMetaData().getKeyValueMetaData();
      return keys.getOrDefault("megaspark.search", "").getBytes(UTF_8);
    }
  }

  /** Each value that holds no other, by its path, in the order of the text. */
  private static Map<String, JsonNode> leaves(byte[] json) throws IOException {
    Map<String, JsonNode> leaves = new LinkedHashMap<>();
    collect("", MAPPER.readTree(json), leaves);
    return leaves;
  }

  private static void collect(String path, JsonNode node, Map<String, JsonNode> leaves) {
    if (node.isEmpty()) {
      leaves.put(path, node);
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        collect(path + "/" + i, node.get(i), leaves);
      }
    } else {
      node.forEachEntry((name, child) -> collect(path + "/" + name, child, leaves));
    }
  }
}
