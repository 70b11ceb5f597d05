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
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;
import org.megaspark.storage.ObjectStore;
import org.megaspark.storage.ObjectStore.Conditions;
import org.megaspark.storage.RefusedException;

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
    Lease first = Lease.take(root, NOW, null);
    assertRefused("process " + ProcessHandle.current().pid());
    first.close();
    assertTaken(NOW);
    assertThatThrownBy(first::check).hasMessageContaining("this run has stopped");
  }

  @Test
  void anExpiredLeaseIsTakenOverAndStaysLost() throws IOException {
    Lease paused = Lease.take(root, NOW, null);
    try (Lease second = Lease.take(root, LATER, null)) {
      paused.renew();
      assertThatThrownBy(paused::check).hasMessageContaining("taken over");
      paused.close();
      second.check();
      assertRefused("is writing it");
    }
  }

  @Test
  void renewingRestoresTheTerm() throws IOException {
    try (Lease lease = Lease.take(root, NOW, null)) {
      claim(LeaseHolder.current(), Instant.EPOCH.toString());
      lease.renew();
      assertRefused("is writing it");
    }
  }

  @Test
  void aDeadProcessLosesItsLeaseAtOnceButOnlyOnThisHost() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    LeaseHolder here = LeaseHolder.current();
    String expires = LATER.instant().toString();
    claim(new LeaseHolder("elsewhere", here.namespace(), ended.pid()), expires);
    assertRefused("on elsewhere");
    claim(new LeaseHolder(here.host(), "another container", ended.pid()), expires);
    assertRefused("is writing it");
    claim(new LeaseHolder(here.host(), here.namespace(), ended.pid()), expires);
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
    assertThatThrownBy(() -> Lease.take(root, overtaking, null))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("just begun");
    assertThat(root.folder("_lease").names()).containsExactly("000007.json");
  }

  @Test
  void ofRunsThatStartTogetherOneWins() throws Exception {
    assertThat(LeaseRaces.winners(folder.toString(), new Configuration(false)))
        .hasSize(LeaseRaces.RACES)
        .containsOnly(1);
  }

  @ParameterizedTest
  @EnumSource
  void aLeaseKnowsWhetherItsStoreKeepsRivalsOut(Conditions conditions) throws IOException {
    Folder store = new ObjectStore(conditions).folder(folder);
    try (Lease lease = Lease.take(store, NOW, null)) {
      assertThat(lease.isExclusive()).isEqualTo(conditions == Conditions.HEEDED);
    }
  }

  private void claim(LeaseHolder holder, String expires) throws IOException {
    Files.write(
        Files.createDirectories(folder.resolve("_lease")).resolve("000001.json"),
        Json.bytes(new Lease.Claim(1, holder, expires, null, null)));
  }

  private void assertRefused(String reason) {
    assertThatThrownBy(() -> Lease.take(root, NOW, null))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  private void assertTaken(Clock clock) throws IOException {
    try (Lease lease = Lease.take(root, clock, null)) {
      lease.check();
      assertThat(root.folder("_lease").names()).containsExactly("000002.json");
    }
  }
}
