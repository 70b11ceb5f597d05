package org.megaspark.process;

import java.io.File;
import java.nio.file.Path;

/** A child's temporary folder, where Z3 unpacks its library. Parent and child both remove it. */
final class Scratch {
  private Scratch() {}

  /** Removes what is left of the folder, even while the other side does the same. */
  static void delete(Path folder) {
    File[] entries = folder.toFile().listFiles();
    if (entries != null) {
      for (File entry : entries) {
        delete(entry.toPath());
      }
    }
    folder.toFile().delete();
  }
}
