package org.megaspark.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Compiles and runs the examples of docs/java-api.md as they stand there. */
class ApiExamplesIT {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final Map<String, Path> EXAMPLES = new TreeMap<>();

  @TempDir static Path folder;
  private static Archive archive;

  @BeforeAll
  static void extractExamples() throws Exception {
    archive = Archive.unpackedIn(folder);
    Matcher block =
        Pattern.compile("(?s)```java\n(.*?class (\\w+).*?)```")
            .matcher(Files.readString(archive.home().resolve("docs/java-api.md")));
    while (block.find()) {
      Path source = folder.resolve(block.group(2) + ".java");
      EXAMPLES.put(block.group(2), Files.writeString(source, block.group(1)));
    }
    assertThat(EXAMPLES).containsOnlyKeys("Pages", "MidpointTest", "Nightly");
  }

  @Test
  void aStreamNeedsOnlyTheJar() throws Exception {
    Execution run =
        Execution.of(folder, Map.of(), JAVA, "-cp", archive.jar(), EXAMPLES.get("Pages")).expect(0);

    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines().map(line -> line.split(" holds ", -1)))
        .hasSize(5)
        .allSatisfy(
            page -> {
              assertThat(Integer.parseInt(page[0]) % 4096).isZero();
              assertThat(Integer.parseInt(page[1])).isBetween(1, 255);
            })
        .extracting(page -> page[1])
        .as("what the pages hold")
        .satisfies(held -> assertThat(Set.copyOf(held)).hasSizeGreaterThan(2));
  }

  @Test
  void theJUnitTestPasses() throws Exception {
    String source = EXAMPLES.get("MidpointTest").toString();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source))
        .isZero();
    var listener = new SummaryGeneratingListener();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      var test = selectClass(loader.loadClass("MidpointTest"));
      LauncherFactory.create()
          .execute(LauncherDiscoveryRequestBuilder.request().selectors(test).build(), listener);
    }
    assertThat(listener.getSummary().getFailures()).isEmpty();
    assertThat(listener.getSummary().getTestsSucceededCount()).isEqualTo(200);
  }

  @Test
  void theJobRunsOnAContextWithSparksDefaults() throws Exception {
    String classPath = archive.jar() + ":" + archive.sparkJars() + "/*";
    String options = "@" + archive.home().resolve("conf/jvm.options");
    Execution run =
        Execution.of(
            archive.home(),
            Map.of(),
            JAVA,
            options,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath,
            EXAMPLES.get("Nightly"));

    assertThat(run.expect(0).out()).contains("triangle: COMPLETE, 15000 rows");
  }
}
