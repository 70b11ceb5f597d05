package org.megaspark.corpus;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.megaspark.dimacs.Dimacs;
import org.megaspark.scan.Source;
import org.megaspark.storage.Folder;
import org.megaspark.unpack.Suffixes;

/** The copy of an input, which marks a formula's folder. A folder has just one. */
public enum ScriptFile {
  SMTLIB("formula.smt2"),
  DIMACS("formula.cnf");

  private final String fileName;

  ScriptFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }

  /** By an input's name alone. */
  public static ScriptFile named(String input) {
    return Suffixes.DIMACS.matcher(input).find() ? DIMACS : SMTLIB;
  }

  /** By an input's text; by its name, if that is neither DIMACS nor SMT-LIB. */
  public static ScriptFile of(String input, Source text) {
    return Dimacs.recognizes(text) ? DIMACS : Dimacs.isScript(text) ? SMTLIB : named(input);
  }

  /** The one in a folder. A subfolder of that name is none: 0.1.0 allowed the id formula.cnf. */
  public static Optional<ScriptFile> in(Folder folder) throws IOException {
    for (ScriptFile script : values()) {
      if (script.isIn(folder)) {
        return Optional.of(script);
      }
    }
    return Optional.empty();
  }

  static boolean is(FileStatus entry) {
    return entry.isFile()
        && Arrays.stream(values())
            .anyMatch(script -> script.fileName.equals(entry.getPath().getName()));
  }

  boolean isIn(Folder folder) throws IOException {
    try {
      return folder.fileSystem().getFileStatus(folder.file(fileName)).isFile();
    } catch (FileNotFoundException absent) {
      return false;
    }
  }
}
