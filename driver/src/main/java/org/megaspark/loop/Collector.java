package org.megaspark.loop;

import static java.math.BigInteger.ZERO;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.blend.MixSource;
import org.megaspark.box.BoxSource;
import org.megaspark.count.Tally;
import org.megaspark.draw.SourceCodec;
import org.megaspark.history.History;
import org.megaspark.lift.LiftedSource;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.source.SourceKind;
import org.megaspark.task.Helpers;
import org.megaspark.work.Counters;

/** Gathers what one search reports, and lends it its helpers. Its clock starts when it is made. */
final class Collector implements SearchListener, Helpers {
  private final long began = System.nanoTime();
  private final Helpers helpers;
  private final Consumer<String> activity;
  private final List<byte[]> regions = new ArrayList<>();
  private Duration waited = Duration.ZERO;
  private List<Integer> widths = List.of();
  private List<Counters> counters = List.of();
  private @Nullable Lift lift;
  private boolean isRefuted;

  Collector(Helpers helpers, Consumer<String> activity) {
    this.helpers = helpers;
    this.activity = activity;
  }

  SearchReply reply(SearchResult result) {
    if (isRefuted && result.outcome() != Outcome.UNSAT) {
      return replyOfLoss(result.message());
    }
    return new SearchReply(
        result.outcome() == Outcome.FAILED ? null : result.outcome(),
        result.message(),
        result.epochs(),
        result.solverCalls(),
        seconds(),
        widths,
        regions,
        counters);
  }

  /** A proof that there is no solution outlives the process that went on to look for the reason. */
  SearchReply replyOfLoss(String reason) {
    return new SearchReply(
        isRefuted ? Outcome.UNSAT : null,
        isRefuted ? "the assertions that clash were not found: " + reason : reason,
        0,
        0,
        seconds(),
        List.of(),
        List.of(),
        List.of());
  }

  private double seconds() {
    return History.rounded((System.nanoTime() - began - waited.toNanos()) / 1e9);
  }

  @Override
  public Helpers helpers() {
    return this;
  }

  @Override
  public int cores() {
    return helpers.cores();
  }

  @Override
  public Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
    Optional<Results> results = helpers.elsewhere(briefs, limit);
    waited = waited.plus(results.map(Results::waited).orElse(Duration.ZERO));
    return results;
  }

  @Override
  public void widths(Widths found) {
    widths = found.bits();
  }

  @Override
  public void region(Region region) {
    add(BoxSource.KIND, RegionCodec.encode(region));
  }

  @Override
  public void mix(byte[] recipe) {
    add(MixSource.KIND, recipe);
  }

  @Override
  public void lift(Lift next) {
    lift = next;
  }

  private void add(SourceKind kind, byte[] recipe) {
    regions.add(
        lift == null
            ? SourceCodec.encode(kind, recipe)
            : SourceCodec.encode(LiftedSource.KIND, LiftedSource.recipe(lift, kind, recipe)));
  }

  @Override
  public void tally(Tally proved) {
    isRefuted = ZERO.equals(proved.most());
  }

  @Override
  public void activity(String text) {
    activity.accept(text);
  }

  @Override
  public void counters(List<Counters> techniques) {
    counters = List.copyOf(techniques);
  }
}
