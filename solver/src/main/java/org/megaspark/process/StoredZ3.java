package org.megaspark.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes a jar that holds this platform's Z3 library uncompressed. Z3's loader insists on copying
 * the library from the class path; with this jar first, no process inflates its 35 MB again.
 */
final class StoredZ3 {
  private StoredZ3() {}

  static void write(Path path) throws IOException {
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    String cpu = System.getProperty("os.arch").equals("aarch64") ? "aarch64" : "amd64";
    String folder = "com/microsoft/z3/" + (mac ? "osx/" : "linux/") + cpu + "/";
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(path))) {
      for (String library : List.of("libz3", "libz3java")) {
        store(folder + library + (mac ? ".dylib" : ".so"), jar);
      }
    }
  }

  private static void store(String name, ZipOutputStream jar) throws IOException {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("Cannot find " + name + " on the class path");
      }
      byte[] bytes = in.readAllBytes();
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      ZipEntry entry = new ZipEntry(name);
      entry.setMethod(ZipEntry.STORED);
      entry.setSize(bytes.length);
      entry.setCrc(checksum.getValue());
      jar.putNextEntry(entry);
      jar.write(bytes);
    }
  }
}
