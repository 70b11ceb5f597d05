package org.megaspark.steering;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megaspark.draw.PackedSources;
import org.megaspark.draw.Strand;
import org.megaspark.implicant.FormulaAnalysis;
import org.megaspark.loop.Goal;
import org.megaspark.loop.SamplingLoop;
import org.megaspark.loop.SearchReply;
import org.megaspark.model.Model;
import org.megaspark.random.SplitMix;
import org.megaspark.recast.Recast;
import org.megaspark.region.RegionCodec;
import org.megaspark.search.Errand;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.search.Strategy;
import org.megaspark.source.Reach;
import org.megaspark.source.RowSource;
import org.megaspark.steer.Strata;
import org.megaspark.steer.Stratum;
import org.megaspark.widen.Domain;
import org.megaspark.widen.Seeds;

/** Decides which strata need a search, and with what strategy, and runs those. */
final class StratumSearches {
  /**
   * A full search is for a number of rows, and serves for twice as many; but for so many in any
   * case.
   */
  private static final long LEAST_SERVED = 16;

  /** Bounds the recipes of all strata, which are stored and broadcast as one. */
  private static final long MOST_BYTES = 128 << 20;

  private final Goal goal;
  private final Strata strata;
  private final Subsearches subsearches;

  /** A solution of each stratum, where one is known. */
  private final Map<Stratum, Model> examples = new HashMap<>();

  /**
   * Those whose last search failed, or used its time and found nothing. Other runs may try again.
   */
  private final Set<Stratum> spent = new HashSet<>();

  private final Map<Stratum, Integer> tries = new HashMap<>();

  StratumSearches(Goal goal, Strata strata, Subsearches subsearches) {
    this.goal = goal;
    this.strata = strata;
    this.subsearches = subsearches;
  }

  /** The strata of these rows, which count for one share. */
  List<Stratum> learn(int share, List<Model> rows) {
    rows.forEach(row -> examples.put(strata.of(share, row), row));
    return rows.stream().map(row -> strata.of(share, row)).toList();
  }

  boolean mayGrow(Strand strand) {
    return !strand.isWhole() && !spent.contains(strand.stratum());
  }

  /**
   * Searches for the strands that need it, and replaces them. Returns whether any did.
   *
   * @param due how many rows each is to have in all
   * @param ends how many it has, if it has run out
   */
  boolean serve(List<Strand> strands, long[] due, IntFunction<OptionalLong> ends)
      throws IOException, InterruptedException {
    int[] needy =
        IntStream.range(0, due.length)
            .filter(
                i ->
                    (due[i] > strands.get(i).rows() || isUntriedShare(strands.get(i)))
                        && !spent.contains(strands.get(i).stratum()))
            .filter(
                i ->
                    isOutgrown(strands.get(i), due[i])
                        || (!strands.get(i).isWhole() && ends.apply(i).orElse(due[i]) < due[i]))
            .toArray();
    long bytes = strands.stream().mapToLong(strand -> strand.sources().bytes()).sum();
    int turn = 0;
    for (; turn < needy.length && subsearches.hasTime() && bytes < MOST_BYTES; turn++) {
      int i = needy[turn];
      Strand before = strands.get(i);
      // Most take far less than their part of the time, so each may take nearly twice that.
      int timeShare = turn == needy.length - 1 ? 1 : 2 + (needy.length - turn) / 2;
      strands.set(
          i,
          search(
              before,
              i,
              strands.size(),
              Math.max(due[i], before.rows() + 1),
              ends.apply(i),
              timeShare));
      bytes += strands.get(i).sources().bytes() - before.sources().bytes();
    }
    return turn > 0;
  }

  /**
   * A share is searched even if it is too small for a row: it may be impossible, or be needed once
   * time is out.
   */
  private static boolean isUntriedShare(Strand strand) {
    return strand.stratum().values().isEmpty() && !strand.isWhole() && strand.sources().isEmpty();
  }

  /** Uniform rows stay with their first mix for as long as that lasts. */
  private boolean isOutgrown(Strand strand, long due) {
    if (strand.searchedFor() == 0) {
      return true;
    }
    Reach reach = strand.sources().reach();
    boolean isRoomy = reach != null && reach.listsFarMoreThan(due);
    return due / 2 >= Math.max(LEAST_SERVED, strand.searchedFor())
        && (isRoomy || !strand.isWhole())
        && (reach == null || goal.settings().strategy() == Strategy.AUTO);
  }

  private Strand search(
      Strand strand, int place, int among, long due, OptionalLong end, int timeShare)
      throws IOException, InterruptedException {
    Strategy chosen = goal.settings().strategy();
    boolean isFull = isOutgrown(strand, due);
    int earlier = tries.merge(strand.stratum(), 1, Integer::sum) - 1;

    long missing = due - (isFull ? strand.rows() : end.orElse(strand.rows()));
    long rows =
        isFull
            ? missing
            : Math.min(RowSource.MOST_ROWS, SamplingLoop.rowsOfTopUp(missing, earlier));
    Strand known =
        startsAtExample(strand, among, earlier)
            ? strand.with(List.of(example(strand.stratum())), 0, /* isWhole= */ false)
            : strand;
    SearchReply reply =
        subsearches.search(
            subsearches
                .query(
                    strata,
                    strand.stratum(),
                    among,
                    isFull || !chosen.hasMix() ? chosen : Strategy.BOXES,
                    rows,
                    timeShare)
                .seeded(SplitMix.at(goal.settings().randomSeed(), place))
                .knowing(known.sources()));
    Outcome outcome = reply.outcome();

    boolean isLate =
        !reply.lacksRoom() && (outcome == Outcome.TIMEOUT || outcome == Outcome.UNKNOWN);
    if (outcome == null
        || reply.lacksRoom()
        || (reply.regions().isEmpty() && (!isLate || earlier > 1))) {
      spent.add(strand.stratum());
    }
    if (!isLate) {
      subsearches.tell(reply.message());
    }
    boolean isWhole =
        outcome == Outcome.EXHAUSTED
            || outcome == Outcome.UNSAT
            || (strand.isWhole() && strand.sources().reach() != null && !hasMix(reply));
    return known.with(
        reply.regions(),
        isFull && !(isLate && reply.regions().isEmpty()) ? due : strand.searchedFor(),
        isWhole);
  }

  private static boolean hasMix(SearchReply reply) {
    return PackedSources.unpack(reply.regions().toArray(byte[][]::new)).reach() != null;
  }

  /**
   * A known row spares the search for a first seed, but also its exploring, and it is no uniform
   * one. So it is for where strata are too many to explore, or a search has failed without it. A
   * recast formula has no region until its search has chosen a scale.
   */
  private boolean startsAtExample(Strand strand, int among, int earlier) {
    return strand.sources().isEmpty()
        && examples.containsKey(strand.stratum())
        && !Recast.isNeeded(goal.formula())
        && (earlier > 0
            || (!Errand.stratum(among).explores()
                && goal.settings().strategy() != Strategy.UNIFORM));
  }

  private byte[] example(Stratum stratum) {
    Seeds seeds =
        new Seeds(
            Domain.unprojected(new FormulaAnalysis(strata.formula(stratum)), subsearches.widths()));
    return RegionCodec.encode(seeds.point(seeds.witnessed(requireNonNull(examples.get(stratum)))));
  }
}
