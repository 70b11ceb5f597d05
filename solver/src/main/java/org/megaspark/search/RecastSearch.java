package org.megaspark.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.megaspark.ask.Portfolio;
import org.megaspark.model.Model;
import org.megaspark.recast.Lift;
import org.megaspark.recast.Recast;
import org.megaspark.recast.ScaleChoice;
import org.megaspark.region.Region;
import org.megaspark.region.Widths;
import org.megaspark.seed.Answer;
import org.megaspark.seed.Technique;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.OutOfReach;

/**
 * The search of a formula that has to be {@link Recast}. The first seed comes from the exact
 * formula, and the rows from a scaled one that holds it. If that has too few, the solver looks for
 * a solution beyond them, and the next scale holds that too. Invariant: only the exact formula
 * proves {@code UNSAT} and {@code EXHAUSTED}.
 */
final class RecastSearch {
  /** A count stops refining once it has shown so many solutions. */
  private static final long COUNTED_ROWS = 500_000;

  /**
   * Where the solver cannot tell whether rows are missing, it ends after so many scales that bring
   * no more rows.
   */
  private static final int MOST_BLIND_SCALES = 2;

  /** Regions can overlap, so less growth than this may be none. */
  private static final double LEAST_GROWTH = 1.5;

  /**
   * A seed may make the grid finer than the constants do by so many bits, and still leave room in
   * the columns.
   */
  private static final int MOST_EXTRA_BITS = 10;

  /** Past that, a plainer one gets some seconds, and twice the work so far. */
  private static final long NARROWING_WORK = 3_000_000;

  /** Below it, decimals are only nicer. */
  private static final long PRETTIFYING_WORK = 100_000;

  /**
   * A first seed that took some tens of milliseconds is looked for so many more times, for a few
   * seconds in all.
   */
  private static final int RESTARTS = 8;

  private static final long LEAST_RESTARTED_WORK = 50_000;
  private static final long MOST_RESTARTING_WORK = 3_000_000;
  private static final double RESTARTING_SHARE = 0.2;

  private final SearchRequest request;
  private final Recast recast;
  private final List<Integer> compared;
  private final SearchListener listener;
  private final Set<Technique> techniques;
  private final Effort effort;
  private final SplittableRandom random;
  private final long total;
  private final ScaleChoice scales;
  private final Map<String, Counters> counters = new LinkedHashMap<>();

  /** It finds the first seed, and words the result. */
  private final SearchRun exact;

  /** The last run whose mix was too small. It stands in if no later one gets as far. */
  private @Nullable ScaledRun outgrown;

  private long epochs;
  private int blindScales;
  private double mostRows;

  private RecastSearch(
      SearchRequest request,
      Recast recast,
      List<Integer> compared,
      SearchListener listener,
      Set<Technique> techniques,
      Effort effort) {
    this.request = request;
    this.recast = recast;
    this.compared = recast.parts(compared);
    this.listener = listener;
    this.techniques = techniques;
    this.effort = effort;
    random = new SplittableRandom(~request.randomSeed());
    total =
        request.errand().kind() == Errand.Kind.COUNT
            ? COUNTED_ROWS
            : request.rows() + request.past().rows();
    scales = new ScaleChoice(recast, this.compared, total);
    // Only Z3 takes Reals.
    Set<Technique> fitting =
        techniques.stream()
            .filter(each -> each == Technique.PORTFOLIO || !recast.isScaled())
            .collect(Collectors.toSet());
    exact =
        new SearchRun(
            request.of(
                recast.exact().formula(),
                request.widths().map(recast::spread),
                request.rows(),
                List.of()),
            request.formula(),
            listener,
            fitting,
            effort);
  }

  static SearchResult run(
      SearchRequest request,
      List<Integer> compared,
      SearchListener listener,
      Set<Technique> techniques,
      Effort effort) {
    Recast recast;
    try {
      recast = Recast.of(request.formula());
    } catch (OutOfReach tooLarge) {
      return new SearchResult(
          SearchResult.Outcome.UNSUPPORTED, String.valueOf(tooLarge.getMessage()), 0, 0);
    }
    RecastSearch search = new RecastSearch(request, recast, compared, listener, techniques, effort);
    SearchResult result =
        request
            .past()
            .lift()
            .filter(
                past ->
                    !request.known().isEmpty()
                        && past.agreesWith(recast.lift(past.scale(), recast.exactWidths(past))))
            .map(past -> search.from(past, List.of(request.known().get(0).seed()), request.known()))
            .orElseGet(search::fromNothing);
    listener.counters(List.copyOf(search.counters.values()));
    return result;
  }

  private SearchResult fromNothing() {
    List<Model> models = new ArrayList<>();
    FirstSeed.Result first = exact.first(compared, seed -> models.add(seed.model()));
    note(exact.counters());
    if (!(first instanceof FirstSeed.Found found)) {
      StopReason stop = ((FirstSeed.None) first).stop();

      Optional<SearchResult> rational =
          stop.equals(StopReason.IRRATIONAL_SO_FAR)
              ? onPlainGrid(exact.widths(), Portfolio.FOREVER)
              : Optional.empty();
      return rational.orElseGet(() -> exact.withoutSeed(stop, List.of()));
    }
    if (models.isEmpty()
        && recast.isScaled()
        && request.errand().explores()
        && request.rows() >= SearchRun.LEAST_ROWS_FOR_RESTARTS) {
      restart(found.widths(), models::add);
    }
    models.add(0, found.seed().model());
    List<Model> plain =
        models.stream().filter(model -> scales.extraBits(model) <= MOST_EXTRA_BITS).toList();
    Optional<SearchResult> result =
        plain.isEmpty()
            ? onPlainGrid(found.widths(), NARROWING_WORK + 2 * effort.work())
            : models.size() == 1 && scales.extraBits(models.get(0)) > 0
                ? onPlainGrid(found.widths(), PRETTIFYING_WORK)
                : Optional.empty();
    return result
        .or(() -> holding(plain.isEmpty() ? models.subList(0, 1) : plain, found.widths()))
        .orElseGet(() -> exact.withoutSeed(noRoom(), List.of()));
  }

  /**
   * The solver is slower within a scale, where it may not get far from one seed. So it starts anew
   * some times here.
   */
  private void restart(Widths widths, Consumer<Model> more) {
    long first = effort.work();
    for (int i = 0;
        i < RESTARTS
            && first >= LEAST_RESTARTED_WORK
            && effort.work() < MOST_RESTARTING_WORK
            && !effort.isPast(RESTARTING_SHARE);
        i++) {
      if (Portfolio.once(recast.exact().formula(), widths, 2 * first, effort, random)
          instanceof Answer.Found found) {
        more.accept(found.seed().model());
      }
    }
  }

  /**
   * The solver's fractions can be needlessly fine, or irrational, where the grid of the constants
   * has solutions too.
   */
  private Optional<SearchResult> onPlainGrid(Widths widths, long mostWork) {
    return choose(widths)
        .flatMap(
            lift ->
                Portfolio.once(recast.scaled(lift), lift.widths(), mostWork, effort, random)
                        instanceof Answer.Found found
                    ? Optional.of(from(lift, List.of(found.seed().model()), List.of()))
                    : Optional.empty());
  }

  /** Searches at a scale that holds these models of the exact formula, if the widths allow one. */
  private Optional<SearchResult> holding(List<Model> models, Widths widths) {
    models.forEach(scales::include);
    return choose(widths)
        .map(
            lift ->
                from(
                    lift,
                    models.stream().map(model -> recast.scaled(model, lift)).toList(),
                    List.of()));
  }

  /** {@code start} are models of the lift's formula, and {@code known} are regions of it. */
  private SearchResult from(Lift lift, List<Model> start, List<Region> known) {
    // At another scale, the rows so far may come again.
    SearchRequest scaled =
        request.of(
            recast.scaled(lift),
            Optional.of(lift.widths()),
            known.isEmpty() && request.past().lift().isPresent() ? total : request.rows(),
            known);
    ScaledRun run = new ScaledRun(recast, lift, scaled, compared, listener, techniques, effort);
    SearchRun.Ending ending = run.run(start);
    epochs += ending.epochs();
    if (ending.stop().outcome() != SearchResult.Outcome.EXHAUSTED
        || lift.extent() != Lift.Extent.SOME) {
      return end(run, lift, ending, ending.stop());
    }
    double rows = run.rows();
    boolean isAmple = run.isCounted() ? rows >= 2.0 * total : ending.holdsEnough();
    boolean suffices = isAmple || (run.isCounted() && Math.rint(rows) >= total);
    Answer beyond = run.beyond(start, !suffices, random);
    if (beyond instanceof Answer.Refuted refuted) {
      return end(
          run,
          lift.with(recast.whole()),
          ending,
          new StopReason(
              SearchResult.Outcome.EXHAUSTED,
              refuted.ofRationals() ? StopReason.RATIONAL_ONLY : ""));
    }
    StopReason stop =
        new StopReason(
            SearchResult.Outcome.TIMEOUT,
            effort.isOver()
                ? SearchResult.OUT_OF_TIME
                : "the solver cannot tell whether there are more rows");
    blindScales += run.isDecisive() || rows > LEAST_GROWTH * mostRows ? 0 : 1;
    mostRows = Math.max(mostRows, rows);
    if (!isAmple
        && beyond instanceof Answer.Found found
        && blindScales < MOST_BLIND_SCALES
        && !effort.isOver()) {
      Model model = found.seed().model();
      scales.include(model);
      scales.outgrow(lift.scale());
      Optional<Lift> next = next(lift);
      if (next.isPresent()) {
        note(run.counters());
        outgrown = run.isCounted() ? run : outgrown;
        return from(next.get(), List.of(recast.scaled(model, next.get())), List.of());
      }
      stop = noRoom();
    }
    return end(
        run, lift, ending, suffices ? new StopReason(SearchResult.Outcome.ENOUGH, "") : stop);
  }

  /**
   * A quotient cannot be read back from a row, so a solution within a region can seem to lie beyond
   * it.
   */
  private Optional<Lift> next(Lift last) {
    Widths widths = recast.exactWidths(last);
    Optional<Lift> next = choose(widths);
    if (next.filter(last::agreesWith).isEmpty()) {
      return next;
    }
    scales.stopSolving();
    return choose(widths).filter(other -> !other.agreesWith(last));
  }

  /** Stored rows fix the widths, and the user's choice gives way only to a solution. */
  private Optional<Lift> choose(Widths widths) {
    if (request.widths().isPresent()) {
      return scales.within(widths);
    }
    return scales
        .within(widths)
        .filter(lift -> request.intBits().isPresent())
        .or(() -> Optional.of(scales.from(widths)));
  }

  private static StopReason noRoom() {
    return new StopReason(SearchResult.Outcome.TIMEOUT, SearchResult.NO_ROOM);
  }

  private SearchResult end(ScaledRun run, Lift proved, SearchRun.Ending ending, StopReason stop) {
    if (outgrown != null && stop.outcome() == SearchResult.Outcome.TIMEOUT && !run.isCounted()) {
      outgrown.finish(Lift.Extent.SOME);
    }
    run.finish(proved.extent());
    note(run.counters());
    List<Symbol> symbols = request.formula().symbols();
    List<Integer> cut =
        ending.cut().stream()
            .filter(
                symbol ->
                    symbol < symbols.size()
                        && symbols.get(symbol).sort().scalars().contains(Sort.INT))
            .toList();
    boolean isPartCount =
        request.errand().kind() == Errand.Kind.COUNT && proved.extent() == Lift.Extent.SOME;
    StopReason worded =
        isPartCount
            ? new StopReason(
                SearchResult.Outcome.ENOUGH,
                "the count is of the solutions in which " + proved.scale().text())
            : stop;
    return exact.result(new SearchRun.Ending(worded, cut, epochs, false), recast.gathered(proved));
  }

  private void note(List<Counters> more) {
    more.forEach(each -> counters.merge(each.technique(), each, Counters::plus));
  }
}
