package org.megaspark.aim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks rows so that traits, and their pairs and triples, all occur early: a covering array, made
 * greedily from rows at hand. Values come before conditions, and pairs before triples.
 */
final class Meetings {
  /** The triples of so many traits are looked at. */
  private static final int MOST_TRAITS = 96;

  private final List<BitSet> traits;

  private final List<Integer> picked = new ArrayList<>();
  private final int room;

  /** Each trait's rows among those chosen, in the order of choice. */
  private final List<BitSet> early = new ArrayList<>();

  private final BitSet scratch = new BitSet();

  private Meetings(List<BitSet> traits, int room) {
    this.traits = traits;
    this.room = room;
    traits.forEach(trait -> early.add(new BitSet()));
  }

  /**
   * Up to {@code room} rows to add to the first {@code given}, which are there already.
   *
   * @param traits the rows of each trait; the first {@code values} are those of values
   */
  static List<Integer> pick(List<BitSet> traits, int values, int given, int room) {
    Meetings meetings = new Meetings(traits, given + room);
    IntStream.range(0, given).forEach(meetings::choose);
    for (int trait = 0; trait < traits.size(); trait++) {
      meetings.meet(trait, trait, trait);
    }
    for (int among : new int[] {values, traits.size()}) {
      meetings.meetPairs(Math.min(among, 4 * MOST_TRAITS));
      meetings.meetTriples(Math.min(among, MOST_TRAITS));
    }
    return meetings.picked.subList(given, meetings.picked.size());
  }

  private void meetPairs(int among) {
    for (int first = 0; first < among; first++) {
      for (int second = 0; second < first; second++) {
        meet(first, second, second);
      }
    }
  }

  private void meetTriples(int among) {
    for (int first = 0; first < among && picked.size() < room; first++) {
      for (int second = 0; second < first; second++) {
        for (int third = 0;
            third < second && early.get(first).intersects(early.get(second));
            third++) {
          meet(first, second, third);
        }
      }
    }
  }

  private void meet(int first, int second, int third) {
    if (picked.size() < room && common(early, first, second, third) < 0) {
      int row = common(traits, first, second, third);
      if (row >= 0) {
        choose(row);
      }
    }
  }

  private int common(List<BitSet> rows, int first, int second, int third) {
    scratch.clear();
    scratch.or(rows.get(first));
    scratch.and(rows.get(second));
    scratch.and(rows.get(third));
    return scratch.nextSetBit(0);
  }

  private void choose(int row) {
    for (int trait = 0; trait < traits.size(); trait++) {
      early.get(trait).set(picked.size(), traits.get(trait).get(row));
    }
    picked.add(row);
  }
}
