package org.megaspark.loop;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.draw.PackedRegions;
import org.megaspark.draw.PackedSources;
import org.megaspark.explain.Provenance;
import org.megaspark.history.Uniformity;
import org.megaspark.mix.Evenness;

/**
 * What may be said of the rows of {@code --strategy uniform}. It follows from all sources that they
 * came from.
 *
 * @param evidence clauses for the message; none if it is exact
 */
record UniformityClaim(Uniformity uniformity, List<String> evidence) {
  /** As many as fit some lines of a message. */
  private static final int MOST_CLAUSES = 4;

  static UniformityClaim of(PackedSources sources) {
    List<Provenance> doubtful =
        Provenance.of(new PackedRegions(sources)).stream()
            .filter(each -> each.evenness() != Evenness.EXACT)
            .toList();
    List<String> evidence =
        new ArrayList<>(
            doubtful.stream().limit(MOST_CLAUSES).map(UniformityClaim::clause).toList());
    if (doubtful.size() > MOST_CLAUSES) {
      evidence.add(
          "the same holds for "
              + (doubtful.size() - MOST_CLAUSES)
              + " more components, which 'megaspark regions' lists");
    }
    return new UniformityClaim(
        doubtful.isEmpty() ? Uniformity.EXACT : Uniformity.APPROXIMATE, evidence);
  }

  private static String clause(Provenance each) {
    return (each.evenness() == Evenness.CLUMPED ? "not uniform in " : "approximately uniform in ")
        + each.symbols()
        + (each.stratum().isEmpty() ? "" : " where " + each.stratum())
        + ": "
        + each.evidence();
  }
}
