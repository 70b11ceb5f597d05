package org.megaspark.task;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The cores and machines that one search may use besides its own thread. What it finds is the same
 * with any.
 */
public interface Helpers {
  /** None. */
  Helpers NONE = () -> 1;

  /**
   * What tasks have found elsewhere.
   *
   * @param finds what {@link TaskSearch#run} gave for each brief
   * @param waited how long they stood in a queue, which is no part of the time limit
   */
  record Results(List<byte[]> finds, Duration waited) {}

  /** How many cores of this machine the search may use just now, its own included. */
  int cores();

  /**
   * Runs a task for each brief on other machines, within the limit. Empty if they are to run here.
   */
  default Optional<Results> elsewhere(List<byte[]> briefs, Duration limit) {
    return Optional.empty();
  }
}
