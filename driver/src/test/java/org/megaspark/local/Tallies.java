package org.megaspark.local;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.megaspark.count.Tally;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.search.Errand;
import org.megaspark.search.Search;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.Strategy;
import org.megaspark.testing.RandomFormulas;

/** All that a count proves on its way, in this process. */
final class Tallies implements SearchListener {
  private final List<Tally> proved = new ArrayList<>();

  private Tallies() {}

  static List<Tally> of(String script, OptionalInt bits, List<String> distinctOn, Duration limit) {
    Tallies heard = new Tallies();
    Search.run(
        new SearchRequest(
            RandomFormulas.read(script),
            Strategy.BOXES,
            1,
            bits,
            distinctOn,
            limit,
            1,
            Optional.empty(),
            List.of(),
            Errand.COUNT),
        heard);
    return heard.proved;
  }

  @Override
  public void tally(Tally tally) {
    proved.add(tally);
  }

  @Override
  public void widths(Widths widths) {}

  @Override
  public void region(Region region) {}
}
