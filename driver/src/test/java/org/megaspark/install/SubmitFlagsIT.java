package org.megaspark.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every flag that the launcher of 0.1.0 took for {@code spark-submit} still gets there. */
class SubmitFlagsIT {
  private static final Path JOB = Path.of("src/test/fixtures/release-0.1.0/submit.job");

  /** Prints what is meant for Spark: its flags and its file of settings. */
  private static final String SUBMIT =
      """
      #!/bin/sh
      until [ "${1##*/}" = megaspark.jar ]; do
        printf '%s ' "$1"
        [ "$1" != --properties-file ] || cat "$2"
        shift
      done
      shift
      echo "| $*"
      """;

  @TempDir Path folder;

  @Test
  void aJobFileHoldsThemAll() throws Exception {
    Path submit = Files.createDirectories(folder.resolve("spark/bin")).resolve("spark-submit");
    assertThat(Files.writeString(submit, SUBMIT).toFile().setExecutable(true)).isTrue();
    Files.writeString(folder.resolve("site.conf"), "spark.network.timeout 777s\n");

    String[] printed =
        Execution.of(
                folder,
                Map.of("SPARK_HOME", folder.resolve("spark")),
                Archive.unpackedIn(folder).launcher(),
                "sample",
                "@" + JOB.toAbsolutePath(),
                "suite",
                "--out=corpus")
            .expect(0)
            .out()
            .split("\\| ", 2);

    // A setting may travel as a flag or in the file.
    assertThat(printed[0])
        .containsPattern("spark.network.timeout\\W+777s")
        .containsPattern("spark.task.maxFailures\\W+17");
    assertThat(Files.readAllLines(JOB))
        .filteredOn(line -> line.matches("--(?!conf |properties-file ).*"))
        .hasSize(24)
        .map(line -> line.replace("\"", ""))
        .allSatisfy(
            line -> assertThat(printed[0]).containsAnyOf(line + " ", asSetting(line) + "\n"));
    assertThat(printed[1]).contains("suite", "--out=corpus").doesNotContain("--queue");
  }

  /** These two flags can hold a secret. */
  private static String asSetting(String flag) {
    return flag.replace("--driver-java-options ", "spark.driver.extraJavaOptions=")
        .replace("--repositories ", "spark.jars.repositories=");
  }
}
