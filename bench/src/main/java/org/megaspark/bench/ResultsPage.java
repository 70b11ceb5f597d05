package org.megaspark.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The performance page, whose figures stand between {@code <!-- bench:NAME -->} marks. */
final class ResultsPage {
  static final String NAME = "performance.md";

  private ResultsPage() {}

  static void update(Path docs, Map<String, String> sections, String plot) throws IOException {
    String page = Files.readString(docs.resolve(NAME));
    for (Map.Entry<String, String> section : sections.entrySet()) {
      String mark = "<!-- bench:" + section.getKey() + " -->\n";
      int start = page.indexOf(mark);
      int end = page.indexOf("<!-- /bench -->", start);
      if (start < 0 || end < 0) {
        throw new IOException("Cannot update " + NAME + ": it has no " + mark.strip());
      }
      page =
          page.substring(0, start) + mark + "\n" + section.getValue() + "\n" + page.substring(end);
    }
    Files.writeString(docs.resolve(NAME), page);
    Files.writeString(
        Files.createDirectories(docs.resolve("images")).resolve("row-cost.svg"), plot);
  }

  static String machine() throws IOException {
    String processor =
        Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return Markdown.format(
        "Measured on %d cores (%s) with %s of memory, %s and Java %s, writing to a local disk.\n",
        system.getAvailableProcessors(),
        processor,
        Markdown.bytes((double) system.getTotalMemorySize()),
        system.getName(),
        System.getProperty("java.version"));
  }
}
