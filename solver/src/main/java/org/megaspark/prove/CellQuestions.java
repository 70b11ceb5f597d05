package org.megaspark.prove;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.cross.Covergroup;
import org.megaspark.cross.Coverpoint;
import org.megaspark.cross.Evaluated;
import org.megaspark.cross.Reachability;
import org.megaspark.seed.Wish;

/**
 * Decides the cells that no row hits. A witness settles every cell that it hits, and a refutation
 * every cell that has all the bins of its core.
 */
final class CellQuestions implements Questions {
  private record Question(int cell, int attempt) {}

  private final Reachability known;
  private final Covergroup group;
  private final Oracle oracle;
  private final List<Wish> wishes;
  private final Deque<Question> queue = new ArrayDeque<>();
  private final Set<List<Integer>> refuted = new HashSet<>();

  CellQuestions(Reachability known, Oracle oracle) {
    this.known = known;
    this.oracle = oracle;
    group = known.shown().group();
    wishes = group.bins().stream().map(bin -> wish(bin, oracle)).toList();
    IntStream.range(0, group.cells())
        .filter(known::isUndecided)
        .forEach(cell -> queue.add(new Question(cell, 0)));
  }

  @Override
  public boolean isDone() {
    return queue.isEmpty();
  }

  @Override
  public void askNext() {
    Question question = queue.remove();
    int cell = question.cell();
    if (!known.isUndecided(cell)) {
      return;
    }
    List<Integer> bins = group.binsOf(cell);
    if (hasRefutedPart(bins)) {
      known.refute(cell);
      return;
    }
    Oracle.Reply reply = oracle.ask(bins.stream().map(wishes::get).toList(), question.attempt());
    if (reply instanceof Oracle.Refutation refutation) {
      known.refute(cell);
      refuted.add(
          bins.stream().filter(bin -> refutation.core().contains(wishes.get(bin))).toList());
    } else if (reply instanceof Oracle.Witness witness) {
      // If a condition has no value there, the cell stays undecided.
      known.shown().add(Evaluated.of(witness.solution()));
    } else {
      queue.add(new Question(cell, question.attempt() + 1));
    }
  }

  private boolean hasRefutedPart(List<Integer> bins) {
    for (int subset = 1; subset < 1 << bins.size(); subset++) {
      List<Integer> part = new ArrayList<>();
      for (int i = 0; i < bins.size(); i++) {
        if (((subset >> i) & 1) != 0) {
          part.add(bins.get(i));
        }
      }
      if (refuted.contains(part)) {
        return true;
      }
    }
    return false;
  }

  private static Wish wish(Covergroup.Bin bin, Oracle oracle) {
    Coverpoint point = bin.point();
    List<Wish> parts = new ArrayList<>(oracle.defined(point.term()));
    parts.add(
        bin.position() < point.values().size()
            ? Wish.is(point.term(), BigInteger.valueOf(point.values().get(bin.position())))
            : ValueLister.noneOf(point.term(), point.values()));
    return parts.size() == 1 ? parts.get(0) : new Wish.All(parts);
  }
}
