package org.megaspark.search;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.megaspark.mix.Blocks;
import org.megaspark.mix.Mix;
import org.megaspark.model.Model;
import org.megaspark.region.Interval;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.term.Formula;
import org.megaspark.testing.RandomFormulas;
import org.megaspark.value.Value;
import org.megaspark.work.Counters;

/** One search, with the regions that it reported. */
record SearchHarness(
    Formula formula,
    SearchResult result,
    List<Region> regions,
    List<Mix> mixes,
    List<Widths> widths,
    List<Counters> counters) {
  static SearchHarness run(String script, Strategy strategy, long rows, String... distinctOn) {
    return run(request(RandomFormulas.read(script), strategy, rows, List.of(distinctOn)));
  }

  static SearchRequest request(
      Formula formula, Strategy strategy, long rows, List<String> distinctOn) {
    return new SearchRequest(
        formula,
        strategy,
        1,
        OptionalInt.empty(),
        distinctOn,
        Duration.ofMinutes(2),
        rows,
        Optional.empty(),
        List.of());
  }

  static SearchHarness run(SearchRequest request) {
    Heard heard = new Heard();
    SearchResult result = Search.run(request, heard);
    return new SearchHarness(
        request.formula(), result, heard.regions, heard.mixes, heard.widths, heard.counters);
  }

  List<Map<String, Object>> seeds() {
    return regions.stream().map(region -> RandomFormulas.named(formula, region.seed())).toList();
  }

  /**
   * Every row of the regions, and of a mix that lists all; of a slot that has many values, only its
   * first few.
   */
  Set<Map<String, Object>> rows() {
    Set<Map<String, Object>> rows = new HashSet<>();
    regions.forEach(region -> collect(region, new ArrayList<>(), rows));
    for (Mix mix : mixes.stream().filter(Mix::listsAll).toList()) {
      Blocks blocks = new Blocks(mix, 1);
      Model blank = Model.of(Collections.nCopies(formula.symbols().size(), Value.of(0)));
      for (long index = 0; index < mix.capacity(); index++) {
        blocks.draw(index / blocks.rows());
        rows.add(RandomFormulas.named(formula, blocks.model((int) (index % blocks.rows()), blank)));
      }
    }
    return rows;
  }

  private void collect(Region region, List<BigInteger> point, Set<Map<String, Object>> rows) {
    if (point.size() == region.slots().size()) {
      rows.add(RandomFormulas.named(formula, region.row(point.toArray(BigInteger[]::new))));
      return;
    }
    Interval range = region.slots().get(point.size()).range();
    for (int step = 0;
        step < (range.size().bitLength() > 8 ? 2 : range.size().intValueExact());
        step++) {
      point.add(range.low().add(BigInteger.valueOf(step)));
      collect(region, point, rows);
      point.remove(point.size() - 1);
    }
  }
}
