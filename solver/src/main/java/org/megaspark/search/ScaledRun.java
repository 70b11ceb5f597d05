package org.megaspark.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.ask.Portfolio;
import org.megaspark.count.Tally;
import org.megaspark.mix.Mix;
import org.megaspark.model.Model;
import org.megaspark.recast.Lift;
import org.megaspark.recast.Outside;
import org.megaspark.recast.Recast;
import org.megaspark.recast.ScaledTasks;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Technique;
import org.megaspark.task.Helpers;
import org.megaspark.term.Symbol;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;

/**
 * One search of a recast formula at one scale. Its regions go to the listener at once. Its mix and
 * its count wait, since what they are worth depends on whether the formula has solutions outside
 * the scale.
 */
final class ScaledRun implements SearchListener {
  /** Tenths of a second, for a proof that no row waits for. */
  private static final long BRIEF_WORK = 300_000;

  /** Some seconds, for the proof that needs no regions, where another can follow. */
  private static final long FIRST_WORK = 3_000_000;

  private static final int FEW_POINTS = 32;

  private final Recast recast;
  private final Lift lift;
  private final SearchRequest request;
  private final List<Integer> compared;
  private final SearchListener listener;
  private final Set<Technique> techniques;
  private final Effort effort;
  private final List<Region> regions;
  private Optional<byte[]> mix = Optional.empty();
  private Tally tally = Tally.UNKNOWN;
  private List<Counters> counters = List.of();
  private boolean isQuiet;

  /** The request is of the scaled formula. */
  ScaledRun(
      Recast recast,
      Lift lift,
      SearchRequest request,
      List<Integer> compared,
      SearchListener listener,
      Set<Technique> techniques,
      Effort effort) {
    this.recast = recast;
    this.lift = lift;
    this.request = request;
    this.compared = compared;
    this.listener = listener;
    this.techniques = techniques;
    this.effort = effort;
    regions = new ArrayList<>(request.known());
  }

  /** Searches from some models of the scaled formula. */
  SearchRun.Ending run(List<Model> start) {
    listener.widths(recast.gathered(lift));
    listener.lift(lift);
    return new SearchRun(request, this, techniques, effort).from(start, axes());
  }

  /** Whether a mix or a count, and not regions that may overlap, gives its {@link #rows}. */
  boolean isCounted() {
    return isCount() || mix.isPresent();
  }

  /** About how many rows it has found. */
  double rows() {
    return isCount()
        ? tally.least().doubleValue()
        : mix.map(recipe -> StrictMath.pow(2, Mix.decode(recipe).bits()))
            .orElseGet(() -> regions.stream().mapToDouble(Region::capacity).sum());
  }

  /**
   * Whether it can tell solutions that its rows lack from those that differ only in symbols which
   * are not compared.
   */
  boolean isDecisive() {
    return comparesScalars() || comparesAllScaled();
  }

  /**
   * After it has found all solutions within the scale: a model of the exact formula that shows a
   * need for another scale, or a refutation if there is no such need.
   *
   * @param isNeeded whether rows are missing, so that it is worth all the time that is left
   */
  Answer beyond(List<Model> start, boolean isNeeded, SplittableRandom random) {
    listener.activity("looking for solutions beyond those found");
    boolean mayBlock = isNeeded && comparesScalars();
    // The solver does far better with a few points than with a grid, and among products with any.
    boolean isFew = rows() < FEW_POINTS;
    if (!mayBlock && lift.scale().solves()) {
      return Answer.Undecided.OUT_OF_BUDGET;
    } else if (!mayBlock || !(isFew || recast.analysis().isNonlinear())) {
      Answer answer =
          Portfolio.once(
              Outside.ofScale(recast, lift),
              lift.widths(),
              mayBlock ? FIRST_WORK : isNeeded ? Portfolio.FOREVER : BRIEF_WORK,
              effort,
              random);
      if (!mayBlock
          || answer instanceof Answer.Refuted
          || (answer instanceof Answer.Found && comparesAllScaled())) {
        return answer;
      }
    }
    return !isCounted() || findsAllRegions(start)
        ? Portfolio.once(
            Outside.ofRegions(recast, lift, request.formula().symbols(), regions, compared),
            lift.widths(),
            Portfolio.FOREVER,
            effort,
            random)
        : Answer.Undecided.OUT_OF_BUDGET;
  }

  /** Hands over what has waited. */
  void finish(Lift.Extent proved) {
    mix.ifPresent(
        recipe -> {
          listener.lift(lift.with(proved));
          listener.mix(recipe);
        });
    boolean isExact =
        proved == Lift.Extent.COUNTED || (proved == Lift.Extent.ALL && comparesScalars());
    if (isCount() && isExact) {
      listener.tally(tally);
    }
  }

  List<Counters> counters() {
    return counters;
  }

  /** A mix cannot be blocked, so the proof needs regions that hold the same rows. */
  private boolean findsAllRegions(List<Model> start) {
    isQuiet = true;
    SearchRequest all =
        new SearchRequest(
            request.formula(),
            Strategy.BOXES,
            request.randomSeed(),
            request.intBits(),
            request.distinctOn(),
            request.timeLimit(),
            Region.MAX_CAPACITY / 2,
            request.widths(),
            List.copyOf(regions),
            Errand.stratum(Integer.MAX_VALUE));
    return new SearchRun(all, this, techniques, effort).from(start, axes()).stop().outcome()
        == SearchResult.Outcome.EXHAUSTED;
  }

  /** The compared symbols of the scaled formula. */
  private List<Integer> axes() {
    return Stream.concat(
            compared.stream(),
            compared.stream().flatMap(symbol -> lift.divisor(symbol).stream().boxed()))
        .toList();
  }

  private boolean isCount() {
    return request.errand().kind() == Errand.Kind.COUNT;
  }

  private boolean comparesScalars() {
    return compared.stream()
        .noneMatch(symbol -> request.formula().symbols().get(symbol).sort().isTable());
  }

  private boolean comparesAllScaled() {
    List<Symbol> symbols = recast.exact().formula().symbols();
    return IntStream.range(0, symbols.size())
        .allMatch(
            symbol ->
                !Recast.isScaled(symbols.get(symbol).sort())
                    || Collections.binarySearch(compared, symbol) >= 0);
  }

  @Override
  public Helpers helpers() {
    return new ScaledTasks(listener.helpers(), lift);
  }

  @Override
  public void widths(Widths widths) {}

  @Override
  public void region(Region region) {
    regions.add(region);
    if (!isQuiet) {
      listener.region(region);
    }
  }

  @Override
  public void mix(byte[] recipe) {
    mix = Optional.of(recipe);
  }

  @Override
  public void tally(Tally proved) {
    tally = proved;
    listener.tally(new Tally(proved.least(), null));
  }

  @Override
  public void provisional(Region point) {
    if (!isQuiet) {
      listener.provisional(point);
    }
  }

  @Override
  public void activity(String text) {
    listener.activity(text);
  }

  @Override
  public void counters(List<Counters> own) {
    counters = Stream.concat(counters.stream(), own.stream()).toList();
  }
}
