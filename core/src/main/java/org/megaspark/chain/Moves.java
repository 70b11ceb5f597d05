package org.megaspark.chain;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megaspark.algebra.Expr;
import org.megaspark.region.Interval;
import org.megaspark.simplify.Problem;
import org.megaspark.widen.Shuffle;
import org.megaspark.work.Allowance;

/** The moves that a problem's constraints suggest. {@link Tuner} finds out which of them work. */
final class Moves {
  /** A variable with no more values is redrawn, and takes no steps of its own. */
  private static final int MOST_REDRAWN = 24;

  /** Among more variables than this, a few picked at random are seldom the right ones to negate. */
  private static final int MOST_NEGATED = 12;

  /** Of each kind of move on two variables, there are at most so many for each variable. */
  private static final int PAIRS_PER_VARIABLE = 3;

  private static final int NANOS_PER_TRY = 300;

  private final List<Expr> variables;
  private final int[] indices;
  private final Periods periods;
  private final SplittableRandom random;
  private final Allowance allowance;
  private final List<Move> moves = new ArrayList<>();
  private final Set<List<Long>> known = new HashSet<>();

  private Moves(Problem problem, SplittableRandom random, Allowance allowance) {
    variables = problem.variables();
    indices = problem.indices();
    periods = new Periods(problem);
    this.random = random;
    this.allowance = allowance;
  }

  static List<Move> of(
      Problem problem, Map<Expr, Expr> leads, SplittableRandom random, Allowance allowance) {
    Moves all = new Moves(problem, random, allowance);
    all.addSingles();
    List<Expr> sums = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    problem.constraints().forEach(constraint -> collectSums(constraint, seen, sums));
    all.addSome(sums, all::addTransfer);
    all.addSome(
        problem.constraints().stream().filter(each -> each.variables().length > 1).toList(),
        all::addJointRedraw);
    all.addSome(problem.variables(), all::addSwap);
    all.addSome(problem.variables(), variable -> all.addNegation());
    all.addMirror();
    all.addShifts();
    all.moves.addAll(BitFlips.of(problem, random));
    leads.forEach(all::addFollowing);
    return Shuffle.of(all.moves, random);
  }

  private void addSingles() {
    for (int column = 0; column < indices.length; column++) {
      moves.add(single(column));
      BigInteger period = periods.of(variables.get(column));
      if (!period.equals(ONE)) {
        moves.add(step(new int[] {column}, period.longValue()));
      }
    }
  }

  private Move single(int column) {
    return variables.get(column).spansAtMost(MOST_REDRAWN)
        ? Move.of(Move.REDRAW, column)
        : step(new int[] {column}, 1);
  }

  /** A follower goes with a few variables of its lead: those that occur in it most. */
  private void addFollowing(Expr follower, Expr lead) {
    Map<Expr, Long> uses =
        IntStream.range(0, lead.addends())
            .mapToObj(i -> lead.addend(i).variables())
            .flatMap(Arrays::stream)
            .collect(Collectors.groupingBy(each -> each, Collectors.counting()));
    Arrays.stream(lead.variables())
        .sorted(Comparator.comparing(variable -> -uses.getOrDefault(variable, 0L)))
        .limit(PAIRS_PER_VARIABLE)
        .forEach(variable -> moves.add(single(column(variable)).followedBy(column(follower))));
  }

  /** Signs often come in islands, which a few variables can only leave together. */
  private void addNegation() {
    int[] columns =
        random
            .ints(1 + random.nextInt(3), 0, indices.length)
            .filter(
                column ->
                    variables.get(column).low().signum() * variables.get(column).high().signum()
                        < 0)
            .distinct()
            .sorted()
            .toArray();
    if (columns.length > 0 && indices.length <= MOST_NEGATED) {
      addNew(new Move(Move.REFLECT, columns, new long[columns.length], 0, Move.ALONE));
    }
  }

  private void addMirror() {
    moves.add(
        new Move(
            Move.REFLECT,
            IntStream.range(0, indices.length).toArray(),
            LongStream.generate(() -> 1).limit(indices.length).toArray(),
            0,
            Move.ALONE));
  }

  /** Tries at random, until there are enough or the tries find nothing new. */
  private void addSome(List<Expr> places, Consumer<Expr> add) {
    int wanted = PAIRS_PER_VARIABLE * indices.length;
    int end = moves.size() + wanted;
    for (int tries = 0; !places.isEmpty() && moves.size() < end && tries < 4 * wanted; tries++) {
      allowance.spend(NANOS_PER_TRY);
      add.accept(Shuffle.any(places, random));
    }
  }

  /** Two addends, each over one variable, move so that their sum stays, or is likely to. */
  private void addTransfer(Expr sum) {
    int drawn = random.nextInt(sum.addends());
    int partner = random.nextInt(sum.addends());
    boolean inOrder =
        sum.addend(drawn).variables()[0].index() < sum.addend(partner).variables()[0].index();
    int first = inOrder ? drawn : partner;
    int second = inOrder ? partner : drawn;
    Expr[] one = sum.addend(first).variables();
    Expr[] other = sum.addend(second).variables();
    if (one.length != 1 || other.length != 1 || one[0].index() >= other[0].index()) {
      return;
    }
    BigInteger stride = random.nextBoolean() ? ONE : periods.common(one[0], other[0]);
    BigInteger common =
        sum.weight(first)
            .gcd(sum.weight(second))
            .multiply(BigInteger.valueOf(sum.weight(second).signum()));
    long along = sum.weight(second).divide(common).multiply(stride).longValue();
    long against = -sum.weight(first).divide(common).multiply(stride).longValue();
    addNew(step(new int[] {column(one[0]), column(other[0])}, along, against));
  }

  private void addJointRedraw(Expr constraint) {
    List<Expr> own = Arrays.asList(constraint.variables());
    int[] columns =
        Stream.generate(() -> Shuffle.any(own, random))
            .limit(2 + random.nextInt(2))
            .filter(variable -> variable.spansAtMost(MOST_REDRAWN))
            .mapToInt(this::column)
            .distinct()
            .sorted()
            .toArray();
    if (columns.length > 1) {
      addNew(Move.of(Move.REDRAW, columns));
    }
  }

  /** With a variable of a like range; and with their neighbours too, as fields of one item are. */
  private void addSwap(Expr variable) {
    int one = column(variable);
    int other = random.nextInt(indices.length);
    int low = Math.min(one, other);
    int high = Math.max(one, other);
    int fields = 1;
    while (random.nextInt(3) == 0 && low + fields < high && high + fields < indices.length) {
      fields++;
    }
    if (low < high
        && IntStream.range(0, fields).allMatch(field -> areAlike(low + field, high + field))) {
      addNew(
          Move.of(
              Move.SWAP,
              IntStream.concat(
                      IntStream.range(low, low + fields), IntStream.range(high, high + fields))
                  .toArray()));
    }
  }

  private boolean areAlike(int left, int right) {
    Interval first = variables.get(left).range();
    Interval second = variables.get(right).range();
    return first.meet(second).size().shiftLeft(1).compareTo(first.span(second).size()) >= 0;
  }

  /** All variables of a like range together, as when a schedule starts later. */
  private void addShifts() {
    BitSet done = new BitSet();
    for (int first = 0; first < indices.length; first = done.nextClearBit(first + 1)) {
      int like = first;
      allowance.spend((long) NANOS_PER_TRY * indices.length);
      int[] group =
          IntStream.range(first, indices.length).filter(column -> areAlike(like, column)).toArray();
      Arrays.stream(group).forEach(done::set);
      if (group.length > 2 && !variables.get(first).spansAtMost(MOST_REDRAWN)) {
        moves.add(step(group, LongStream.generate(() -> 1).limit(group.length).toArray()));
      }
    }
  }

  private void addNew(Move move) {
    List<Long> key = new ArrayList<>(List.of((long) move.kind()));
    Arrays.stream(move.columns()).asLongStream().forEach(key::add);
    Arrays.stream(move.direction()).forEach(key::add);
    if (known.add(key)) {
      moves.add(move);
    }
  }

  /** Its first length is the longest that its variables' ranges allow. */
  private Move step(int[] columns, long... direction) {
    int bits = Move.MOST_BITS;
    for (int i = 0; i < columns.length; i++) {
      bits =
          Math.min(
              bits,
              variables.get(columns[i]).range().size().bitLength()
                  - BigInteger.valueOf(direction[i]).abs().bitLength()
                  + 1);
    }
    return new Move(Move.STEP, columns, direction, 1, Move.ALONE).withBits(bits);
  }

  private int column(Expr variable) {
    return Arrays.binarySearch(indices, variable.index());
  }

  private static void collectSums(Expr expr, Set<Expr> seen, List<Expr> sums) {
    if (seen.add(expr)) {
      for (int i = 0; i < expr.arity(); i++) {
        collectSums(expr.arg(i), seen, sums);
        // A long sum has more pairs, so it is listed more often.
        if (expr.kind() == Expr.Kind.SUM
            && i > 0
            && !expr.arg(i).isTest()
            && expr.arg(i).variables().length == 1) {
          sums.add(expr);
        }
      }
    }
  }
}
