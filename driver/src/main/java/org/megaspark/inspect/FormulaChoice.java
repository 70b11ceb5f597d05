package org.megaspark.inspect;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.corpus.Corpus;
import org.megaspark.corpus.ScriptFile;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CorpusManifest;
import org.megaspark.scan.Spelling;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.unpack.Suffixes;

/**
 * The formulas that a user means: all of a corpus, or one, named by its id or by its folder.
 *
 * @param unstored the chosen inputs that the last run could not even copy, and so have no folder
 */
public record FormulaChoice(
    Corpus corpus, List<StoredFormula> formulas, List<CorpusManifest.Summary> unstored) {
  private static final int MOST_LISTED = 5;

  /**
   * Opens a corpus, or one formula's folder in it.
   *
   * @param id the formula to choose, or null for all
   */
  public static FormulaChoice of(String location, Configuration hadoop, @Nullable String id)
      throws IOException {
    Path path = Locations.path(location);
    if (id == null
        && ScriptFile.in(new Folder(Locations.fileSystem(path, hadoop), path)).isPresent()) {
      Path root = Corpus.around(path, hadoop);
      String above = Locations.isUri(location) ? root.toString() : root.toUri().getPath();
      return of(above, hadoop, root.toUri().relativize(path.toUri()).getPath());
    }
    Corpus corpus = Corpus.open(location, hadoop);
    List<CorpusManifest.Summary> unstored =
        corpus.manifest().stream()
            .flatMap(manifest -> manifest.formulas().stream())
            .filter(summary -> summary.sha256() == null)
            .toList();
    FormulaChoice all = new FormulaChoice(corpus, corpus.formulas(), unstored);
    return id == null ? all : all.named(id);
  }

  /** The only formula; refuses a choice of several. */
  public StoredFormula single() {
    if (formulas.size() == 1) {
      return formulas.get(0);
    }
    throw new RefusedException(
        formulas.isEmpty()
            ? "The corpus has no formula yet; pass --resume to its run"
            : "The corpus has " + formulas.size() + " formulas; give --formula " + listed());
  }

  private FormulaChoice named(String id) {
    List<StoredFormula> found =
        formulas.stream().filter(formula -> formula.id().equals(id)).toList();
    if (found.isEmpty()) {
      String wayOut =
          Spelling.nearest(Suffixes.SCRIPT.matcher(id).replaceFirst(""), ids())
              .map(near -> "did you mean '" + near + "'?")
              .orElse("give " + listed());
      throw new RefusedException("The corpus has no formula '" + id + "'; " + wayOut);
    }
    return new FormulaChoice(corpus, found, List.of());
  }

  private List<String> ids() {
    return formulas.stream().map(StoredFormula::id).toList();
  }

  private String listed() {
    int shown = Math.min(MOST_LISTED, formulas.size());
    return "one of "
        + String.join(", ", ids().subList(0, shown))
        + (shown < formulas.size() ? ", or another id of its manifest.json" : "");
  }
}
