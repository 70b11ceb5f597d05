package org.megaspark.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The physical memory of a process, which unlike the Java heap includes Z3's. */
final class ResidentMemory {
  private static final boolean HAS_PROC = Files.exists(Path.of("/proc/self/status"));

  private ResidentMemory() {}

  /** The bytes, or 0 once the process has ended. */
  static long of(long pid) {
    try {
      return 1024 * (HAS_PROC ? kilobytesFromProc(pid) : kilobytesFromPs(pid));
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }

  static long kilobytesFromProc(long pid) throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/" + pid + "/status"), ISO_8859_1)) {
      if (line.startsWith("VmRSS:")) {
        return Long.parseLong(line.substring("VmRSS:".length(), line.indexOf("kB")).strip());
      }
    }
    return 0;
  }

  static long kilobytesFromPs(long pid) throws IOException {
    Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(pid)).start();
    try (InputStream out = ps.getInputStream()) {
      return Long.parseLong(new String(out.readAllBytes(), ISO_8859_1).strip());
    }
  }
}
