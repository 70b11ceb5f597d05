package org.megaspark.install;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive as a user meets it: read-only, behind a link, with no Maven and no checkout. */
class InstallIT {
  @TempDir static Path shared;
  private static Archive archive;
  private static Path link;
  private static List<String> unpacked;

  @TempDir Path folder;

  @BeforeAll
  static void install() throws Exception {
    archive = Archive.unpackedIn(shared);
    Execution.of(shared, Map.of(), "chmod", "-R", "a-w", archive.home()).expect(0);
    link = Files.createDirectory(shared.resolve("bin")).resolve("megaspark");
    Files.createSymbolicLink(link, link.getParent().relativize(archive.launcher()));
    unpacked = installedFiles();
  }

  /** Root may write anywhere, so the permissions alone prove nothing. */
  @AfterAll
  static void nothingWasWrittenThere() throws Exception {
    Execution.of(shared, Map.of(), "chmod", "-R", "u+w", archive.home()).expect(0);
    assertThat(installedFiles()).isEqualTo(unpacked);
  }

  @Test
  @Slow
  void theQuickLookStartsNoSparkAndComesFromTheCache() throws Exception {
    Path log = folder.resolve("classes");
    var environment = Map.of("HOME", shared, "MEGASPARK_JAVA_OPTS", "-Xlog:class+load:" + log);
    // Java 17 archives no class from a jar whose path has a space.
    Archive plain = Archive.unpackedAs(folder.resolve("plain"));
    Execution run =
        Execution.of(
                folder,
                environment,
                plain.launcher(),
                "sample",
                plain.example("triangle"),
                "--samples",
                20)
            .expect(0);

    assertThat(run.out().lines()).hasSize(21).startsWith("a,b,c,equilateral,isosceles");
    assertThat(Files.readAllLines(log))
        .noneMatch(
            line ->
                line.matches(
                    ".* org\\.apache\\.(spark\\.SparkContext|hadoop\\.fs\\.FileSystem) .*"))
        .anyMatch(line -> line.contains("cli.QuickLook source: shared objects file"));
    assertThat(sample(Map.of(), "--samples", 20))
        .as("with no home")
        .isEqualTo(new Execution(0, run.out(), ""));
  }

  @Test
  @Slow
  void theCronEntryAddsRowsEachNight() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("formulas")).resolve("two words.smt2"),
        "(declare-const x Int)(assert (< 0 x))");
    List<String> crontab = Files.readAllLines(archive.home().resolve("conf/crontab"));
    String command = crontab.get(crontab.size() - 1).split(" ", 6)[5];
    assertThat(command).as("cron would end the command at a percent sign").doesNotContain("%");
    var environment = Map.of("HOME", shared, "MEGASPARK", archive.home(), "WORK", folder);

    for (int night = 1; night <= 2; night++) {
      assertThat(Execution.of(shared, environment, "sh", "-c", command))
          .isEqualTo(new Execution(0, "", ""));
      JsonNode manifest =
          new ObjectMapper().readTree(folder.resolve("corpus/manifest.json").toFile());
      assertThat(manifest.get("rows").asLong()).isEqualTo(night * 100_000L);
    }

    Files.move(folder.resolve("formulas"), folder.resolve("elsewhere"));
    assertThat(Execution.of(shared, environment, "sh", "-c", command).out())
        .contains("with code 2");
  }

  @Test
  @Slow
  void aRuntimeWithNoCompilerAndNoClassDataIsEnough() throws Exception {
    Path jre = folder.resolve("jre");
    Path jlink = Path.of(System.getProperty("java.home"), "bin", "jlink");
    String modules = "java.se,jdk.unsupported,jdk.security.auth,jdk.management";
    Execution.of(folder, Map.of(), jlink, "--add-modules", modules, "--output", jre).expect(0);

    Execution run =
        sample(Map.of("JAVA_HOME", jre, "HOME", folder), "--samples", 100, "--out", "rows");
    assertThat(run.out()).contains("complete");
  }

  @Test
  void anOldJavaGetsAPlainMessage() throws Exception {
    program(folder.resolve("bin/java"), "echo 'java version \"1.8.0_402\"' >&2");
    assertThat(Execution.of(folder, Map.of("JAVA_HOME", folder), link, "--version").expect(1).err())
        .hasLineCount(1)
        .contains("is Java 1.8.0_402: install Java 17 or later");
  }

  @Test
  void anotherPlatformGetsAPlainMessage() throws Exception {
    program(folder.resolve("uname"), "echo FreeBSD amd64");
    assertThat(
            Execution.of(folder, Map.of("PATH", folder + ":/usr/bin:/bin"), link).expect(1).err())
        .hasLineCount(1)
        .contains("FreeBSD amd64 is not supported");
  }

  @ParameterizedTest
  @CsvSource({
    "--master=yarn, set SPARK_HOME",
    "--master=locl, Invalid --master: locl",
    "--queue=night, --queue is for a cluster",
    "--supervise, --supervise is for a cluster",
    "--driver-memory=lots, Invalid --driver-memory: lots",
    "--driver-memory, --driver-memory needs a value",
    "--properties-file=absent, absent: no such file",
    "@absent, job file absent: no such file"
  })
  void wrongUsageGetsOneLine(String argument, String message) throws Exception {
    Execution run =
        Execution.of(folder, Map.of("SPARK_HOME", folder), link, "sample", "f.smt2", argument);
    assertThat(run.expect(2).err()).hasLineCount(1).contains(message);
  }

  @Test
  void aReadOnlyOutputNamesItsCause() throws Exception {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("r-xr-xr-x"));
    // Root writes anywhere, unless it gives up that right.
    Stream<Object> plainUser =
        Files.isWritable(out)
            ? Stream.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-all")
            : Stream.of();
    Stream<Object> command =
        Stream.of(link, "sample", archive.example("triangle"), "--out", "out/a");
    Execution run = Execution.of(folder, Map.of(), Stream.concat(plainUser, command).toArray());
    assertThat(run.expect(2).err()).hasLineCount(1).contains("no permission to write in " + out);
  }

  @Test
  void s3WithoutItsConnectorSaysHowToGetIt() throws Exception {
    Files.writeString(
        folder.resolve("nowhere"),
        """
        --conf spark.hadoop.fs.s3a.endpoint=http://127.0.0.1:1
        --conf spark.hadoop.fs.s3a.endpoint.region=us-east-1
        --conf spark.hadoop.fs.s3a.access.key=nobody
        --conf spark.hadoop.fs.s3a.secret.key=none
        """);
    Execution run =
        Execution.of(folder, Map.of("HOME", folder), link, "export", "s3a://bucket/a", "@nowhere");
    assertThat(run.expect(2).err()).hasLineCount(1).contains("run 'mvn -f conf/s3' once");
    assertThat(archive.home().resolve("conf/s3/pom.xml")).exists();
  }

  @Test
  void theJarHoldsNothingThatAClusterHas() throws IOException {
    try (JarFile jar = new JarFile(archive.jar().toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.matches("(org/megaspark|com/microsoft/z3)/.*"));
    }
  }

  private Execution sample(Map<String, ?> environment, Object... flags) throws Exception {
    Stream<Object> first = Stream.of(link, "sample", archive.example("triangle"));
    return Execution.of(folder, environment, Stream.concat(first, Stream.of(flags)).toArray())
        .expect(0);
  }

  private static void program(Path path, String line) throws IOException {
    Files.createDirectories(path.getParent());
    Files.writeString(path, "#!/bin/sh\n" + line + "\n");
    assertThat(path.toFile().setExecutable(true)).isTrue();
  }

  private static List<String> installedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(archive.home())) {
      return files.map(file -> file + " " + file.toFile().lastModified()).sorted().toList();
    }
  }
}
