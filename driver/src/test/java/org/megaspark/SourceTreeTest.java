package org.megaspark;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shape of the source that docs/architecture.md promises. */
class SourceTreeTest {
  private static final List<Path> SOURCES = new ArrayList<>();

  @BeforeAll
  static void list() throws IOException {
    for (String module : List.of("core", "solver", "worker", "driver", "bench")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(SOURCES::add);
      }
    }
  }

  /** Their switches on operators have a default that is always right, and only does less. */
  private static final Set<String> OPTIONAL_RULES =
      Set.of(
          "Literals.java",
          "VectorLiterals.java",
          "VectorSums.java",
          "VectorRanges.java",
          "VectorLowering.java",
          "InverseValues.java",
          "Tseitin.java");

  @Test
  void noPackageHasOverTwentyFiles() {
    assertThat(SOURCES.stream().collect(groupingBy(Path::getParent, counting())))
        .allSatisfy((folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(20));
  }

  @Test
  void noFileNameOccursTwiceOutsideTheApi() {
    assertThat(
            SOURCES.stream()
                .filter(
                    file ->
                        !file.getParent().endsWith("api") && !file.endsWith("package-info.java"))
                .map(Path::getFileName))
        .doesNotHaveDuplicates();
  }

  @Test
  void aNewOperatorNeedsACaseInTwoFiles() {
    Pattern onOperator = Pattern.compile("switch \\((op|.*\\.op\\(\\))\\)");
    assertThat(SOURCES.stream().filter(file -> onOperator.matcher(text(file)).find()))
        .filteredOn(file -> !OPTIONAL_RULES.contains(file.getFileName().toString()))
        .map(file -> file.getFileName().toString())
        .containsExactlyInAnyOrder("Lanes.java", "Translation.java");
    assertThat(SOURCES)
        .filteredOn(file -> file.endsWith("Lanes.java") || file.endsWith("Translation.java"))
        .noneMatch(file -> text(file).contains("default ->"));
  }

  @Test
  void theArchitecturePageListsEveryPackage() {
    String page = text(Path.of("../docs/architecture.md"));
    assertThat(SOURCES.stream().filter(file -> file.endsWith("package-info.java")))
        .isNotEmpty()
        .allSatisfy(file -> assertThat(page).contains("`" + file.getParent().getFileName() + "`"));
  }

  private static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
