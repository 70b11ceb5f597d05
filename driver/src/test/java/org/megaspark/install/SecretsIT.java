package org.megaspark.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What job and properties files say reaches Spark unchanged, and is on no command line. */
class SecretsIT {
  private static final String SECRET = "hush \"a\" \\ #=é $HOME";
  private static final String IN_JOB = "hush \\\"a\\\" \\\\ #=é $HOME";
  private static final String IN_PROPERTIES = "hush \"a\" \\\\ \\\n   #=\\u00e9 $HOME";

  private static Archive archive;

  @TempDir Path folder;
  private Path temporary;
  private final Map<String, Object> environment = new HashMap<>();

  @BeforeAll
  static void install(@TempDir Path shared) throws Exception {
    archive = Archive.unpackedIn(shared);
  }

  @BeforeEach
  void writeFiles() throws IOException {
    temporary = Files.createDirectory(folder.resolve("temporary files"));
    environment.put("TMPDIR", temporary);
    Files.writeString(
        folder.resolve("job"),
        "--conf \"spark.job.key=%s\" --conf spark.both=job --driver-java-options -Dkey=hush"
            .formatted(IN_JOB));
    Files.writeString(
        folder.resolve("properties"), "spark.both file\nspark.file.key: " + IN_PROPERTIES);
  }

  @Test
  void embeddedSparkGetsThemAndTheCorpusDoesNot() throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    Files.writeString(
        folder.resolve("logged"),
        "--conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false"
            + " --conf spark.eventLog.rolling.enabled=false --conf spark.eventLog.dir="
            + events);
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    program("jdk/bin/java", "printf '%s\\n' \"$@\" >>lines\nexec '" + java + "' \"$@\"");
    environment.put("JAVA_HOME", folder.resolve("jdk"));

    launch("@job", "@logged", "--properties-file", "properties", "--out", "out").expect(0);

    assertThat(folder.resolve("lines")).content().contains("jvm.options").doesNotContain("hush");
    assertThat(textUnder(events))
        .contains(
            "\"spark.job.key\":\"" + IN_JOB + "\"",
            "\"spark.file.key\":\"" + IN_JOB + "\"",
            "\"spark.both\":\"job\"",
            "\"key\":\"hush\"");
    assertThat(Execution.of(folder, Map.of(), "grep", "-r", "hush", "out").exit()).isEqualTo(1);
    assertCleanedUp();
  }

  @Test
  void sparkSubmitGetsThemInAPrivateFileThatEvenAKillRemoves() throws Exception {
    recordingSpark("kill -KILL $$");
    environment.put("SPARK_HOME", folder.resolve("spark"));

    launch("@job", "--properties-file", "properties", "--master", "yarn").expect(137);

    assertThat(folder.resolve("lines")).content().contains("yarn").doesNotContain("hush");
    assertThat(folder.resolve("mode")).content().startsWith("drwx------");
    assertThat(submitted())
        .isEqualTo(
            Map.of(
                "spark.job.key",
                SECRET,
                "spark.file.key",
                SECRET,
                "spark.both",
                "job",
                "spark.driver.extraJavaOptions",
                "-Dkey=hush"));
    assertCleanedUp();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SPARK_HOME", "PATH"})
  void theClustersDefaultsStillHold(String foundBy) throws Exception {
    recordingSpark("");
    Path spark = folder.resolve("spark");
    environment.put(foundBy, foundBy.equals("PATH") ? spark + "/bin:/usr/bin:/bin" : spark);

    launch("@job", "--master", "yarn", "--conf", "spark.both=typed").expect(0);

    assertThat(submitted())
        .containsEntry("spark.site", "kept")
        .containsEntry("spark.both", "typed");
  }

  @Test
  void aStandaloneDriversSecretGetsAWarning() throws Exception {
    recordingSpark("");
    environment.put("SPARK_HOME", folder.resolve("spark"));
    Files.writeString(folder.resolve("job"), "--conf spark.hadoop.fs.s3a.secret.key=hush");
    Execution run = launch("@job", "--master", "spark://127.0.0.1:1", "--deploy-mode", "cluster");
    assertThat(run.expect(0).err())
        .contains("puts spark.hadoop.fs.s3a.secret.key on the driver's command line")
        .doesNotContain("hush");
  }

  @Test
  void aMalformedPropertiesFileGetsOneLine() throws Exception {
    Files.writeString(folder.resolve("properties"), "spark.key \\uhush");
    assertThat(launch("--properties-file", "properties").expect(2).err())
        .hasLineCount(1)
        .contains("cannot read the properties file properties");
  }

  /** A site's wrapper of spark-submit. It runs a local job, and keeps what any other is given. */
  private void recordingSpark(String lastLine) throws IOException {
    program(
        "spark/bin/spark-submit",
        """
        export SPARK_HOME="$PWD/spark"
        [ "$2" != local ] || exec "$JAVA_HOME/bin/java" -cp "$7" "$6"
        printf '%s\\n' "$@" >lines
        while [ "$1" != --properties-file ]; do shift; done
        cp "$2" submitted
        ls -ld "${2%/*}" >mode
        """
            + lastLine);
    Files.writeString(
        Files.createDirectory(folder.resolve("spark/conf")).resolve("spark-defaults.conf"),
        "spark.both site\nspark.site kept");
  }

  private Properties submitted() throws IOException {
    Properties settings = new Properties();
    try (Reader in = Files.newBufferedReader(folder.resolve("submitted"))) {
      settings.load(in);
    }
    return settings;
  }

  private Execution launch(Object... flags) throws IOException, InterruptedException {
    Stream<Object> first = Stream.of(archive.launcher(), "sample", archive.example("triangle"));
    return Execution.of(folder, environment, Stream.concat(first, Stream.of(flags)).toArray());
  }

  private void program(String name, String lines) throws IOException {
    Path path = folder.resolve(name);
    Files.createDirectories(path.getParent());
    Files.writeString(path, "#!/bin/sh\n" + lines + "\n");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private static String textUnder(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : entries(folder)) {
      text.append(file.getFileName().toString().startsWith(".") ? "" : Files.readString(file));
    }
    return text.toString();
  }

  /** The files go a moment after the command has. */
  private void assertCleanedUp() throws IOException, InterruptedException {
    Instant deadline = Instant.now().plusSeconds(60);
    while (!entries(temporary).isEmpty() && Instant.now().isBefore(deadline)) {
      Thread.sleep(20);
    }
    assertThat(temporary).isEmptyDirectory();
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}
