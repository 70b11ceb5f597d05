package org.megaspark.circuit;

/** A constraint of a {@link Circuit}: a test of one register against 0. */
public record Check(Gate.Code test, int register) {
  /** Clears the mask of each row that misses by more than the slack, which is not negative. */
  public void apply(long[] values, long slack, long[] masks, int rows) {
    if (slack != 0) {
      for (int row = 0; row < rows; row++) {
        masks[row] &= ~((slack - miss(values[row])) >> 63);
      }
    } else if (test == Gate.Code.AT_MOST) {
      for (int row = 0; row < rows; row++) {
        masks[row] &= ((values[row] - 1) | values[row]) >> 63;
      }
    } else {
      long flip = test == Gate.Code.IS_ZERO ? -1 : 0;
      for (int row = 0; row < rows; row++) {
        masks[row] &= ((values[row] | -values[row]) >> 63) ^ flip;
      }
    }
  }

  /** How far a value is from passing; 0 if it passes. */
  public long miss(long value) {
    if (test == Gate.Code.NONZERO) {
      return value == 0 ? 1 : 0;
    }
    return Math.max(value, test == Gate.Code.AT_MOST ? 0 : -Math.max(value, -Long.MAX_VALUE));
  }
}
