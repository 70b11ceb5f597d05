package org.megaspark.report;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.megaspark.closure.Provers;
import org.megaspark.corpus.StoredFormula;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.Status;
import org.megaspark.loop.FailureReason;
import org.megaspark.report.Remark.Level;

/**
 * One formula on the page: its line of the suite's table, and its own view.
 *
 * @param cross its cross coverage
 * @param bits its coverage of the bits that are not proved constant
 * @param details its {@link Details}, packed, since the browser opens only those that it shows
 */
record Entry(
    String id,
    String status,
    Level level,
    String headline,
    long rows,
    int regions,
    double seconds,
    @Nullable Double coverage,
    @Nullable Double cross,
    @Nullable Double bits,
    String details) {
  static final String UNREADABLE = "unreadable";

  private static final int LONGEST_HEADLINE = 160;

  /** What only a formula's own view shows; {@code evidence} is null if it has no rows. */
  record Details(String origin, List<Remark> findings, @Nullable Evidence evidence) {}

  /** A formula that cannot be read costs only its own entry. */
  static Entry of(StoredFormula stored, Configuration hadoop, Budget budget, Provers provers)
      throws InterruptedException {
    try {
      FormulaManifest manifest = stored.manifest();
      Evidence evidence =
          manifest.rows() == 0 ? null : Evidence.of(stored, manifest, hadoop, budget, provers);
      return of(stored.id(), manifest, evidence);
    } catch (IOException e) {
      Remark finding =
          new Remark(
              Level.PROBLEM, FailureReason.of(e), "megaspark verify checks the whole corpus.");
      return without(stored.id(), UNREADABLE, "", finding);
    }
  }

  /** An input of which the run could store nothing. */
  static Entry unstored(CorpusManifest.Summary summary) {
    Remark finding = new Remark(Level.PROBLEM, summary.message(), "");
    return without(summary.id(), summary.status().toString(), summary.source(), finding);
  }

  /** The sum of both percentages, to order equal levels. */
  double reached() {
    return cross == null || bits == null ? 0 : cross + bits;
  }

  private static Entry of(String id, FormulaManifest manifest, @Nullable Evidence evidence) {
    List<Remark> findings = Remarks.of(manifest, evidence);
    Remark worst = findings.get(0);
    String origin =
        "%s · --strategy %s --random-seed %s --int-bits %s"
                .formatted(
                    manifest.source(),
                    manifest.strategy(),
                    manifest.randomSeed(),
                    manifest.intBits())
            + manifest.steering().flags();
    return new Entry(
        id,
        manifest.status().toString(),
        worst.level(),
        worst.level() == Level.GOOD && manifest.status() == Status.COMPLETE
            ? "Nothing is missing or stuck"
            : Wording.cut(worst.headline(), LONGEST_HEADLINE),
        manifest.rows(),
        manifest.counts().regions(),
        manifest.times().searchSeconds() + manifest.times().drawSeconds(),
        evidence == null ? null : evidence.coverage(),
        evidence == null ? null : evidence.crosses().cells().percent(),
        evidence == null ? null : evidence.crosses().bits().percent(),
        PageData.packed(new Details(origin, findings, evidence)));
  }

  private static Entry without(String id, String status, String origin, Remark finding) {
    String headline = Wording.cut(finding.headline(), LONGEST_HEADLINE);
    String details = PageData.packed(new Details(origin, List.of(finding), null));
    return new Entry(id, status, finding.level(), headline, 0, 0, 0, null, null, null, details);
  }
}
