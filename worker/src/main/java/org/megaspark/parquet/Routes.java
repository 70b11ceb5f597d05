package org.megaspark.parquet;

/**
 * Chooses the way of each stretch of a local file by what the last ones took. The page cache is
 * mostly the quicker. But a virtual machine may have handed its free memory back to its host, and
 * getting that again can take longer than the disk does. Threads share one.
 */
final class Routes {
  /** How bytes get to a local file. */
  enum Route {
    CACHED,
    DIRECT
  }

  /** In nanoseconds a byte. A cache that is quicker than this leaves too little to gain. */
  private static final double QUICK = 0.25;

  /** The slower route is tried again once that costs one part in so many of the time. */
  private static final int RETRY_SHARE = 32;

  // The latest cost of a byte on each route; 0 until it is tried.
  private double cached;
  private double direct;
  private double sinceRetry;
  private boolean isDirectRefused;

  synchronized Route next() {
    if (cached <= QUICK || isDirectRefused) {
      return Route.CACHED;
    }
    boolean retries = sinceRetry >= RETRY_SHARE * Math.max(cached, direct);
    sinceRetry = retries ? 0 : sinceRetry + Math.min(cached, direct);
    return (direct < cached) != retries ? Route.DIRECT : Route.CACHED;
  }

  /** Notes that a direct write has failed, as all do on some file systems. */
  synchronized void refuseDirect() {
    isDirectRefused = true;
  }

  /** Notes how long a writer waited for each byte of a stretch. */
  synchronized void took(Route route, double nanosPerByte) {
    if (route == Route.CACHED) {
      cached = nanosPerByte;
    } else {
      direct = nanosPerByte;
    }
  }
}
