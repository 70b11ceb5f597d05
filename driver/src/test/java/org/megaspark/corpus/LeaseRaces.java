package org.megaspark.corpus;

import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;

/** Runs that reach for one lease at the same moment, each with a client of its own. */
public final class LeaseRaces {
  static final int RACES = 20;

  private static final int RUNS = 4;

  private LeaseRaces() {}

  /** For {@code scripts/servers}: races in the given folder, and prints how they went. */
  public static void main(String[] arguments) throws Exception {
    List<Integer> winners = winners(arguments[0], new Configuration());
    long fair = winners.stream().filter(count -> count == 1).count();
    System.out.printf("%d of %d races of %d runs had exactly one winner%n", fair, RACES, RUNS);
    System.exit(fair == RACES ? 0 : 1);
  }

  /**
   * How many won each race: by turns for a new corpus, and for one whose lease was released. A
   * loser that gets anything but the usual refusal throws.
   */
  static List<Integer> winners(String location, Configuration hadoop)
      throws IOException, InterruptedException, ExecutionException {
    Configuration unshared = new Configuration(hadoop);
    Path place = Locations.path(location);
    unshared.setBoolean("fs." + place.toUri().getScheme() + ".impl.disable.cache", true);
    List<Folder> clients = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      clients.add(Locations.folder(location, unshared));
    }
    ExecutorService threads = Executors.newFixedThreadPool(RUNS);
    try {
      List<Integer> winners = new ArrayList<>();
      for (int race = 0; race < RACES; race++) {
        String corpus = "corpus" + race / 2;
        winners.add(race(clients.stream().map(root -> root.folder(corpus)).toList(), threads));
      }
      return winners;
    } finally {
      threads.shutdownNow();
    }
  }

  private static int race(List<Folder> clients, ExecutorService threads)
      throws IOException, InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(clients.size());
    List<Callable<Optional<Lease>>> runs = new ArrayList<>();
    for (Folder root : clients) {
      runs.add(
          () -> {
            start.await();
            try {
              return Optional.of(Lease.take(root, Clock.systemUTC(), null));
            } catch (RefusedException refused) {
              return Optional.empty();
            }
          });
    }
    List<Lease> winners = new ArrayList<>();
    for (Future<Optional<Lease>> run : threads.invokeAll(runs)) {
      run.get().ifPresent(winners::add);
    }
    for (Lease winner : winners) {
      winner.check();
      winner.close();
    }
    return winners.size();
  }
}
