package org.megaspark.steering;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.column.Layout;
import org.megaspark.dedup.ModelStream;
import org.megaspark.draw.PackedSources;
import org.megaspark.loop.Goal;
import org.megaspark.loop.SearchReply;
import org.megaspark.model.Model;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;
import org.megaspark.steer.Strata;
import org.megaspark.steer.Stratum;

/**
 * The strata that a share has: one for each reachable combination of the balanced symbols. They are
 * the rows of a search on which just those symbols differ.
 *
 * @param rows a solution in each
 * @param isWhole whether it is proved that there are no others
 * @param message that of its last search
 */
record ShareStrata(List<Model> rows, boolean isWhole, String message) {
  /** Finds up to {@code most} and one, in one part in so many of the time that is left. */
  static ShareStrata find(
      Goal goal, Strata strata, int share, int most, int timeShare, Subsearches subsearches)
      throws IOException, InterruptedException {
    List<String> balance = goal.settings().steering().balance();
    ModelStream stream =
        new ModelStream(
            Layout.of(goal.formula().symbols(), subsearches.widths(), balance),
            goal.settings().randomSeed());
    PackedSources sources = new PackedSources();
    List<Model> rows = new ArrayList<>();
    for (Strategy strategy = Strategy.AUTO; ; strategy = Strategy.BOXES) {
      SearchReply reply =
          subsearches.search(
              subsearches
                  .query(
                      strata,
                      new Stratum(share, List.of()),
                      Steering.MOST_STRATA,
                      strategy,
                      most + 1L - rows.size(),
                      timeShare)
                  .distinctOn(balance)
                  .knowing(sources));
      reply.regions().forEach(sources::addBytes);
      stream.next(sources, most + 1L - rows.size(), rows::add);
      if (reply.outcome() == null || reply.outcome() == Outcome.UNSAT) {
        subsearches.tell(reply.message());
      }
      if (reply.outcome() != Outcome.ENOUGH
          || reply.regions().isEmpty()
          || rows.size() > most
          || !subsearches.hasTime()) {
        return new ShareStrata(
            rows,
            reply.outcome() == Outcome.EXHAUSTED || reply.outcome() == Outcome.UNSAT,
            reply.message());
      }
    }
  }
}
