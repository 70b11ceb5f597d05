package org.megaspark.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The packaged archive, unpacked outside the checkout, under a name with a space. */
record Archive(Path home) {
  static Archive unpackedIn(Path folder) throws IOException, InterruptedException {
    return unpackedAs(folder.resolve("mega spark"));
  }

  static Archive unpackedAs(Path home) throws IOException, InterruptedException {
    Files.createDirectory(home);
    String archive = System.getProperty("megaspark.archive");
    Execution.of(home, Map.of(), "tar", "-xzf", archive, "--strip-components=1").expect(0);
    return new Archive(home);
  }

  Path launcher() {
    return home.resolve("scripts/megaspark");
  }

  Path jar() {
    return home.resolve("lib/megaspark.jar");
  }

  Path sparkJars() {
    return home.resolve("lib/spark");
  }

  Path example(String name) {
    return home.resolve("examples").resolve(name + ".smt2");
  }
}
