package org.megaspark.aim;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.megaspark.algebra.Algebra;
import org.megaspark.bounds.Ranges;
import org.megaspark.chain.ChainBuilder;
import org.megaspark.circuit.Points;
import org.megaspark.clause.ClauseProblem;
import org.megaspark.clause.Cnf;
import org.megaspark.clause.Tseitin;
import org.megaspark.clause.Witnesses;
import org.megaspark.ladder.Climbed;
import org.megaspark.ladder.Ladder;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Manner;
import org.megaspark.mix.Mix;
import org.megaspark.model.Model;
import org.megaspark.model.Seed;
import org.megaspark.rung.Rung;
import org.megaspark.seed.SeedChecker;
import org.megaspark.simplify.Problem;
import org.megaspark.term.TermText;
import org.megaspark.widen.Domain;
import org.megaspark.work.Allowance;
import org.megaspark.work.Counters;
import org.megaspark.work.Effort;
import org.megaspark.work.Meter;

/**
 * Builds the {@link Mix} of a formula: a rung for each component, and then its aims. Every step has
 * a budget of work that grows with the rows wanted, and one that fails costs only its own group.
 */
public final class Mixer {
  /** Building ends at this share of the time limit, so that the best seeds still become regions. */
  private static final double TIME_SHARE = 0.9;

  /** Larger formulas keep to boxes. The size counts symbols, terms and arguments. */
  private static final long MOST_SIZE = 400_000;

  /** The rungs get so much work a row up to the first limit, and past that a hundredth of it. */
  private static final long WORK_PER_ROW = 300;

  private static final long LEAST_WORK = 60_000;
  private static final long USUAL_WORK = 1_200_000;
  private static final long MOST_WORK = 4_200_000;

  /**
   * Each group also gets so much for each of its terms, which an easy one needs however many there
   * are.
   */
  private static final long WORK_PER_TERM = 40;

  /** The best seeds are shown to the rungs: so many, and no more than so many values. */
  private static final int MOST_SEEDS = 1000;

  private static final int MOST_SEED_CELLS = 1 << 20;

  /** Beside boxes, rungs must add so many bits to be worth their fingerprints. */
  private static final int LEAST_BITS_BESIDE_BOXES = 8;

  /**
   * A tight group of more symbols seldom has a rung, and its search needs the time. It gets so much
   * work.
   */
  private static final int MOST_TIGHT_SYMBOLS = 200;

  private static final long TIGHT_WORK = 200_000;

  /** More strata share the work for aims of so many. */
  private static final int AIMED_STRATA = 32;

  /** What is known of the room around a formula's solutions. */
  public enum Room {
    /** Boxes have none. */
    TIGHT,
    UNKNOWN
  }

  private final Domain domain;
  private final SeedChecker checker;
  private final Ranges ranges;
  private final long rows;
  private final SplittableRandom random;
  private final Effort effort;
  private final Allowance allowance;
  private final Algebra algebra;
  private final Meter climbing;
  private final AimFinder aims;
  private final long work;
  private final Manner manner;
  private final Notes notes;
  private final Map<Grounded, List<Target>> groups = new LinkedHashMap<>();
  private final Assembly assembly;
  private int boxed;

  public Mixer(
      SeedChecker checker,
      Ranges ranges,
      long rows,
      Manner manner,
      Effort effort,
      SplittableRandom random) {
    this.manner = manner;
    notes = new Notes(manner, effort);
    this.effort = effort;
    this.checker = checker;
    this.ranges = ranges;
    this.rows = rows;
    this.random = random;
    domain = checker.domain();
    allowance = new Allowance(effort, TIME_SHARE);
    algebra = new Algebra(allowance);
    assembly = new Assembly(checker, ranges, manner, allowance);
    climbing = new Meter("mix/rungs", effort);
    aims = new AimFinder(allowance, rows, random, effort);
    long asked = WORK_PER_ROW * Math.min(rows, MOST_WORK);
    work =
        manner.isUniform()
            ? MOST_WORK
            : Math.min(MOST_WORK, Math.max(LEAST_WORK, Math.min(USUAL_WORK, asked) + asked / 100));
  }

  /** Whether the formula is clauses, whose mix needs no more than one seed. */
  public boolean takesClauses() {
    return Tseitin.isClausal(domain.analysis().formula());
  }

  /**
   * For a formula of clauses, seeds that show each value of each symbol, as far as the work goes.
   */
  public List<Seed> clauseSeeds() {
    BitSet literals = new BitSet();
    literals.set(0, 2 * domain.symbols().size());
    Cnf cnf = Tseitin.of(domain.analysis().formula(), domain::compares);
    return Witnesses.of(cnf, literals, USUAL_WORK, allowance)
        .models(domain.symbols().size())
        .stream()
        .limit(MOST_SEEDS)
        .flatMap(model -> checker.admit(Seed.of(model)).stream())
        .toList();
  }

  /** The mix, unless rungs take too little of the formula. There must be a seed, the best first. */
  public Optional<Mix> build(List<Seed> seeds, Room room) {
    Optional<ClauseProblem> clauses =
        ClauseProblem.of(domain.analysis().formula(), domain::compares, seeds.get(0).model());
    if (clauses.isEmpty()) {
      return fromGroups(seeds, room);
    }
    Optional<Mix> mix =
        new ClauseMixer(clauses.get(), domain.symbols(), manner, effort, random)
            .build(rows, work, () -> fromGroups(seeds, room));
    if (mix.filter(ClauseMixer::made).isPresent()) {
      groups.clear();
    }
    return mix;
  }

  private Optional<Mix> fromGroups(List<Seed> seeds, Room room) {
    if (isTooLarge()) {
      return Optional.empty();
    }
    List<Model> models =
        seeds.stream()
            .limit(Math.max(1, Math.min(MOST_SEEDS, MOST_SEED_CELLS / domain.analysis().size())))
            .map(Seed::model)
            .toList();
    climbAll(models, room);
    boolean constrained =
        groups.keySet().stream().anyMatch(group -> !group.problem().constraints().isEmpty());
    double bits = targets().stream().mapToDouble(target -> target.even().bits()).sum();
    if (boxed > 0 && !(constrained && bits >= LEAST_BITS_BESIDE_BOXES)) {
      return Optional.empty();
    }
    List<Rung> rungs = targets().stream().map(Target::even).toList();
    Optional<Mix> even =
        allowance.attempt(
            MOST_WORK, () -> assembly.assemble(groups.keySet(), rungs, notes.components()));
    long aiming = work * AIMED_STRATA / Math.max(AIMED_STRATA, manner.strata());
    return even.map(mix -> manner.isUniform() ? mix : aims.aimed(mix, groups, aiming))
        .filter(mix -> mix.encode().length <= Mix.MOST_BYTES)
        .or(() -> even.filter(mix -> mix.encode().length <= Mix.MOST_BYTES));
  }

  /**
   * The mix of these rows, which must be all that there are; empty if a group has no form in 64-bit
   * variables.
   */
  public Optional<Mix> list(List<Model> all) {
    return isTooLarge()
        ? Optional.empty()
        : allowance
            .attempt(MOST_WORK, () -> assembly.listed(all))
            .filter(mix -> mix.encode().length <= Mix.MOST_BYTES);
  }

  /** Draws some blocks of the mix, and checks them. The seed gives the symbols that it lacks. */
  public Trial trial(Mix mix, Seed seed) {
    return new Trial(mix, rows, seed, checker, random.nextLong());
  }

  /** Up to {@code room} of a trial's rows that show what the first seeds lack. */
  public List<Seed> meetings(Trial trial, List<Seed> first, int room) {
    List<Trait> traits =
        targets().stream()
            .flatMap(target -> target.traits().stream())
            .filter(trait -> trait.kind() != Trait.Kind.EDGE)
            .sorted(Comparator.comparing(Trait::kind))
            .toList();
    int values = (int) traits.stream().filter(trait -> trait.kind() == Trait.Kind.VALUE).count();
    if (room <= 0 || traits.isEmpty()) {
      return List.of();
    }
    return allowance
        .attempt(
            work,
            () -> {
              Points all =
                  assembly
                      .points(groups.keySet(), first.stream().map(Seed::model).toList())
                      .then(trial.points());
              return Meetings.pick(Trait.rows(traits, all, allowance), values, first.size(), room);
            })
        .map(
            picked -> trial.seeds(picked.stream().map(row -> row - first.size()).sorted().toList()))
        .orElse(List.of());
  }

  public List<Counters> counters() {
    return List.of(climbing.counters().with("gained", groups.size()), aims.counters());
  }

  /** Whether the formula is past the size for which terms are turned into expressions. */
  public boolean isTooLarge() {
    return domain.analysis().size() > MOST_SIZE
        || domain.symbols().size() > Assembly.MOST_VARIABLES
        || (domain.symbols().isEmpty() && !manner.isUniform());
  }

  /** Each group's share of the work that is left is by its size. */
  private void climbAll(List<Model> seeds, Room room) {
    List<Group> all = Group.of(domain.analysis());
    long end = allowance.work() + work;
    long size = all.stream().mapToLong(Group::size).sum();
    for (Group group : all) {
      long share = Math.max(0, end - allowance.work()) * group.size() / Math.max(1, size);
      size -= group.size();
      boolean isHopeless = room == Room.TIGHT && group.symbols().size() > MOST_TIGHT_SYMBOLS;
      long budget =
          Math.min(
              share + WORK_PER_TERM * (10 + group.size()),
              isHopeless ? TIGHT_WORK : Long.MAX_VALUE);
      if (climbing.turn(() -> allowance.attempt(budget, () -> climb(group, seeds))).isEmpty()) {
        boxed++;
        List<String> names =
            group.symbols().stream()
                .filter(domain::compares)
                .map(symbol -> TermText.name(domain.symbols().get(symbol).name()))
                .toList();
        if (!names.isEmpty()) {
          notes.add(names, "regions", Evenness.CLUMPED, Evenness.NO_RUNG);
        }
      }
    }
  }

  private Grounded climb(Group group, List<Model> seeds) {
    Grounded grounded = new Grounded(group, algebra, domain, ranges);
    grounded.requireComputableKeys();
    Points points = grounded.points(seeds, assembly::valuation);
    List<Problem> components = grounded.problem().components();
    ChainBuilder.Purpose purpose =
        manner.isUniform() ? ChainBuilder.Purpose.UNIFORM : ChainBuilder.Purpose.BULK;
    List<Climbed> rungs =
        new Ladder(algebra, grounded::compares, rows, purpose, random)
            .climbEach(components, points);
    for (int i = 0; i < rungs.size(); i++) {
      notes.add(grounded, components.get(i), rungs.get(i), allowance.work());
    }
    groups.put(
        grounded,
        IntStream.range(0, rungs.size())
            .mapToObj(
                i ->
                    new Target(
                        components.get(i), grounded, rungs.get(i).rung(), points, algebra, random))
            .toList());
    return grounded;
  }

  private List<Target> targets() {
    return groups.values().stream().flatMap(List::stream).toList();
  }
}
