package org.megaspark.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A finished command. It inherits no environment but a plain {@code PATH}, as under cron. */
record Execution(int exit, String out, String err) {
  private static final int MOST_MINUTES = 5;

  static ProcessBuilder builder(Path folder, Map<String, ?> environment, Object... command) {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
    Map<String, String> variables = builder.directory(folder.toFile()).environment();
    variables.clear();
    variables.put("PATH", "/usr/bin:/bin");
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    variables.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.forEach((name, value) -> variables.put(name, value.toString()));
    return builder;
  }

  static Execution of(Path folder, Map<String, ?> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("run", ".out");
    Path err = Files.createTempFile("run", ".err");
    Process process =
        builder(folder, environment, command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(MOST_MINUTES, TimeUnit.MINUTES);
      assertThat(ended).as("%s ends; it said:%n%s", command[0], Files.readString(err)).isTrue();
      return new Execution(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      kill(process);
      Files.delete(out);
      Files.delete(err);
    }
  }

  static void kill(Process process) {
    var descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  Execution expect(int code) {
    assertThat(exit).as("the exit code, after:%n%s%s", out, err).isEqualTo(code);
    return this;
  }
}
