package org.megaspark.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  private static final Clock NOW = Clock.systemUTC();
  private static final Clock LATER = Clock.offset(NOW, Lease.TERM.plusSeconds(1));

  @TempDir Path folder;
  private Folder root;

  @BeforeEach
  void open() throws IOException {
    root = Locations.folder(folder.toString(), new Configuration(false));
  }

  @Test
  void aSecondRunIsRefusedUntilTheFirstEnds() throws IOException {
    Lease first = Lease.take(root, NOW);
    assertRefused("process " + ProcessHandle.current().pid());
    first.close();
    assertTaken(NOW);
    assertThatThrownBy(first::check).hasMessageContaining("this run has stopped");
  }

  @Test
  void anExpiredLeaseIsTakenOverAndStaysLost() throws IOException {
    Lease paused = Lease.take(root, NOW);
    try (Lease second = Lease.take(root, LATER)) {
      paused.renew();
      assertThatThrownBy(paused::check).hasMessageContaining("taken over");
      paused.close();
      second.check();
      assertRefused("is writing it");
    }
  }

  @Test
  void renewingRestoresTheTerm() throws IOException {
    try (Lease lease = Lease.take(root, NOW)) {
      claim(new Lease.Claim(1, Holder.current(), Instant.EPOCH.toString()));
      lease.renew();
      assertRefused("is writing it");
    }
  }

  @Test
  void aDeadProcessLosesItsLeaseAtOnceButOnlyOnThisHost() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Holder here = Holder.current();
    String expires = LATER.instant().toString();
    claim(new Lease.Claim(1, new Holder("elsewhere", here.namespace(), ended.pid()), expires));
    assertRefused("on elsewhere");
    claim(new Lease.Claim(1, new Holder(here.host(), "another container", ended.pid()), expires));
    assertRefused("is writing it");
    claim(new Lease.Claim(1, new Holder(here.host(), here.namespace(), ended.pid()), expires));
    assertTaken(NOW);
  }

  @Test
  void aTornLeaseHoldsForOneTerm() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("_lease")).resolve("000001.json"), "{\"form");
    assertRefused("less than a minute ago");
    assertTaken(LATER);
  }

  @Test
  void aRunThatIsOvertakenAfterItsListingIsRefusedAndLeavesNothing() throws IOException {
    Path rival = Files.createDirectory(folder.resolve("_lease")).resolve("000007.json");
    InstantSource overtaking =
        () -> {
          try {
            Files.writeString(rival, "{}");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return NOW.instant();
        };
    assertThatThrownBy(() -> Lease.take(root, overtaking))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("just begun");
    assertThat(root.folder("_lease").names()).containsExactly("000007.json");
  }

  @Test
  void ofRunsThatStartTogetherOneWins() throws Exception {
    int runs = 8;
    CyclicBarrier start = new CyclicBarrier(runs);
    Callable<Optional<Lease>> take =
        () -> {
          start.await();
          try {
            return Optional.of(Lease.take(root, NOW));
          } catch (RefusedException refused) {
            return Optional.empty();
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(runs);
    try {
      for (int race = 0; race < 20; race++) {
        List<Lease> winners = new ArrayList<>();
        for (Future<Optional<Lease>> run : threads.invokeAll(Collections.nCopies(runs, take))) {
          run.get().ifPresent(winners::add);
        }
        assertThat(winners).hasSize(1);
        winners.get(0).close();
      }
    } finally {
      threads.shutdown();
    }
  }

  private void claim(Lease.Claim claim) throws IOException {
    Files.write(
        Files.createDirectories(folder.resolve("_lease")).resolve("000001.json"),
        Json.bytes(claim));
  }

  private void assertRefused(String reason) {
    assertThatThrownBy(() -> Lease.take(root, NOW))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  private void assertTaken(Clock clock) throws IOException {
    try (Lease lease = Lease.take(root, clock)) {
      lease.check();
      assertThat(root.folder("_lease").names()).containsExactly("000002.json");
    }
  }
}
