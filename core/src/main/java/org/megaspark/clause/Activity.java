package org.megaspark.clause;

import java.util.Arrays;

/** A heap of variables by how often they were in recent conflicts: Chaff's VSIDS, as in MiniSat. */
final class Activity {
  private static final double DECAY = 0.95;
  private static final double GREATEST = 1e100;
  private static final int ABSENT = -1;

  private final double[] scores;
  private final int[] heap;
  private final int[] places;
  private int size;
  private double step = 1;

  Activity(int variables) {
    scores = new double[variables];
    heap = new int[variables];
    places = new int[variables];
    Arrays.fill(places, ABSENT);
  }

  void bump(int variable) {
    scores[variable] += step;
    if (places[variable] != ABSENT) {
      rise(variable, places[variable]);
    }
  }

  void decay() {
    step /= DECAY;
    if (step > GREATEST) {
      Arrays.setAll(scores, variable -> scores[variable] / GREATEST);
      step /= GREATEST;
    }
  }

  void clear() {
    while (size > 0) {
      places[heap[--size]] = ABSENT;
    }
  }

  /** Only one that has been in a conflict is taken. */
  void offer(int variable) {
    if (places[variable] == ABSENT && scores[variable] > 0) {
      rise(variable, size++);
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  int pop() {
    int best = heap[0];
    int last = heap[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && scores[heap[child + 1]] > scores[heap[child]] ? 1 : 0;
      if (scores[heap[child]] <= scores[last]) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(last, place);
    places[best] = ABSENT;
    return best;
  }

  private void rise(int variable, int from) {
    int place = from;
    for (; place > 0 && scores[heap[(place - 1) / 2]] < scores[variable]; place = (place - 1) / 2) {
      put(heap[(place - 1) / 2], place);
    }
    put(variable, place);
  }

  private void put(int variable, int place) {
    heap[place] = variable;
    places[variable] = place;
  }
}
