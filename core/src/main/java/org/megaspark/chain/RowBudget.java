package org.megaspark.chain;

/**
 * How far chains walk between two rows: until they have had a change for each variable, within
 * these costs.
 *
 * @param least what a row gets anyway, since not all changes are large ones
 * @param most what it may take, besides {@code perVariable} for each variable
 */
record RowBudget(int least, int most, int perVariable) {
  /** A row of fewer variables still waits for so many changes. */
  private static final int LEAST_CHANGES = 5;

  /** The sweeps for a row, if one makes so many changes at this cost. */
  double sweeps(int variables, double changes, double cost) {
    return Math.min(
        Math.max(Math.max(LEAST_CHANGES, variables) / changes, least / cost),
        (most + (double) perVariable * variables) / cost);
  }
}
