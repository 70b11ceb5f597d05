package org.megaspark.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.megaspark.history.FormulaManifest.DataFile;
import org.megaspark.history.SearchRecord;
import org.megaspark.round.FileNames;
import org.megaspark.storage.Folder;

/** The files that a run has made and no record names. A user's own file is never among them. */
final class Leftovers {
  private Leftovers() {}

  /**
   * Their paths in a formula's folder, which is to keep these files and these searches' regions.
   */
  static List<String> in(Folder folder, List<DataFile> files, List<SearchRecord> searches)
      throws IOException {
    Set<String> rows = files.stream().map(DataFile::name).collect(Collectors.toSet());
    Set<String> regions =
        searches.stream()
            .filter(search -> search.regions() > 0)
            .map(RegionFiles::name)
            .collect(Collectors.toSet());
    List<String> paths = new ArrayList<>();
    paths.addAll(under(folder, StoredFormula.SAMPLES, FileNames::isOurs, rows));
    paths.addAll(under(folder, StoredFormula.REGIONS, RegionFiles::isOurs, regions));
    return paths;
  }

  private static List<String> under(
      Folder folder, String part, Predicate<String> isOurs, Set<String> named) throws IOException {
    return folder.folder(part).entries().stream()
        .filter(FileStatus::isFile)
        .map(entry -> entry.getPath().getName())
        .filter(name -> !named.contains(name) && isOurs.test(name))
        .map(name -> part + "/" + name)
        .toList();
  }
}
