package org.megaspark.install;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * A standalone master and a worker on loopback, run from a folder of Spark's jars. The worker
 * starts drivers and executors as processes of their own, which see no class of ours but the
 * submitted jar's.
 */
final class StandaloneSpark implements AutoCloseable {
  /** These JVMs are short-lived, and share a small machine. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Path home;
  private final String scalaVersion;
  private final List<Process> daemons = new ArrayList<>();
  private final int port;

  StandaloneSpark(Path home, Path jars, String scalaVersion) throws IOException {
    this.home = home;
    this.scalaVersion = scalaVersion;
    Files.createDirectories(home.resolve("bin"));
    Files.createFile(home.resolve("RELEASE"));
    Files.createSymbolicLink(home.resolve("jars"), jars);
    script("spark-class", "");
    script("spark-submit", "org.apache.spark.deploy.SparkSubmit");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  private void script(String name, String mainClass) throws IOException {
    String opens = JavaModuleOptions.defaultModuleOptions();
    Path script = home.resolve("bin").resolve(name);
    Files.writeString(
        script,
        """
        #!/bin/sh
        exec "$JAVA_HOME/bin/java" %s %s -Dspark.master.rest.enabled=false \\
          -cp "$SPARK_HOME/jars/*" %s "$@"
        """
            .formatted(QUICK_JVM, opens, mainClass));
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  void start() throws IOException, InterruptedException {
    daemon("master.Master", "I have been elected leader", "--port", port);
    daemon("worker.Worker", "Successfully registered", "--cores", 3, "--memory", "4g", master());
  }

  private void daemon(String type, String ready, Object... arguments)
      throws IOException, InterruptedException {
    Object[] first = {
      home.resolve("bin/spark-class"),
      "org.apache.spark.deploy." + type,
      "--host",
      "127.0.0.1",
      "--webui-port",
      0
    };
    Path log = home.resolve(type + ".log");
    Object[] command = Stream.concat(Stream.of(first), Stream.of(arguments)).toArray();
    Process daemon =
        Execution.builder(home, environment(), command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    daemons.add(daemon);
    Instant deadline = Instant.now().plusSeconds(180);
    while (!Files.readString(log).contains(ready)) {
      if (!daemon.isAlive() || Instant.now().isAfter(deadline)) {
        throw new IOException(type + " did not start:\n" + Files.readString(log));
      }
      Thread.sleep(100);
    }
  }

  String master() {
    return "spark://127.0.0.1:" + port;
  }

  Map<String, Object> environment() {
    return Map.of(
        "SPARK_HOME", home, "SPARK_SCALA_VERSION", scalaVersion, "SPARK_LOCAL_DIRS", home);
  }

  /** What the drivers ({@code driver-}) or the executors ({@code app-}) have printed. */
  String logs(String prefix) throws IOException {
    Path work = home.resolve("work");
    StringBuilder logs = new StringBuilder();
    try (Stream<Path> files = Files.walk(work)) {
      for (Path file : files.sorted().toList()) {
        if (work.relativize(file).toString().startsWith(prefix)
            && (file.endsWith("stdout") || file.endsWith("stderr"))) {
          logs.append(Files.readString(file));
        }
      }
    }
    return logs.toString();
  }

  @Override
  public void close() {
    daemons.forEach(Execution::kill);
    daemons.forEach(daemon -> daemon.onExit().join());
  }
}
