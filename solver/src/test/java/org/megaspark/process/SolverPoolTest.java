package org.megaspark.process;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.process.PoolSearches.EASY;
import static org.megaspark.process.PoolSearches.ENDLESS;
import static org.megaspark.process.PoolSearches.UNDECIDABLE;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.search.Heard;
import org.megaspark.search.Search;
import org.megaspark.search.SearchResult;
import org.megaspark.search.SearchResult.Outcome;

/** Real children running real searches, frozen and killed by real signals. */
@Timeout(120)
class SolverPoolTest {
  private static final Duration LONG = Duration.ofHours(1);
  private static final long MANY = 1L << 60;

  private final SolverPool pool = new SolverPool(1, 1L << 30);

  @AfterEach
  void closingEndsEveryChild() throws Exception {
    List<ProcessHandle> children = ProcessHandle.current().children().toList();
    pool.close();
    for (ProcessHandle child : children) {
      assertThat(child.onExit().get(60, SECONDS).isAlive()).isFalse();
    }
  }

  @Test
  void aReusedChildFindsWhatThisProcessFinds() throws Exception {
    Heard here = new Heard();
    SearchResult expected = Search.run(PoolSearches.request(EASY, 500, LONG), here);
    pool.warmUp();
    ProcessHandle first = child();

    for (int i = 0; i < 2; i++) {
      Heard there = new Heard();
      assertThat(PoolSearches.run(pool, EASY, 500, LONG, there)).isEqualTo(expected);
      assertThat(encoded(there)).isNotEmpty().isDeepEqualTo(encoded(here));
      assertThat(there.counters).isNotEmpty().isEqualTo(here.counters);
      assertThat(child()).isEqualTo(first);
    }
  }

  @Test
  void aFrozenChildIsKilledAndItsRegionsAreKept() throws Exception {
    assertWorks();
    Heard heard = signalAtFirstRegion("STOP");
    SearchResult result = PoolSearches.run(pool, ENDLESS, MANY, Duration.ofSeconds(2), heard);

    assertThat(result.outcome()).isEqualTo(Outcome.TIMEOUT);
    assertThat(result.message()).contains("ignored the time limit");
    assertThat(heard.regions).isNotEmpty();
    assertWorks();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SEGV", "KILL"})
  void aCrashIsAFailureThatKeepsTheRegions(String signal) throws Exception {
    Heard heard = signalAtFirstRegion(signal);
    SearchResult result = PoolSearches.run(pool, ENDLESS, MANY, LONG, heard);

    assertThat(result.outcome()).isEqualTo(Outcome.FAILED);
    assertThat(result.message()).contains("the solver process crashed");
    assertThat(heard.regions).isNotEmpty();
    assertWorks();
  }

  @Test
  void aCrashBeforeAnyRegionIsAFailure() throws Exception {
    FutureTask<SearchResult> search = undecidableSearch();
    new Thread(search).start();
    awaitWork(child());
    signal("KILL");

    assertThatThrownBy(search::get)
        .cause()
        .isInstanceOf(SolverLostException.class)
        .hasMessageContaining("crashed (signal 9)");
    assertWorks();
  }

  @Test
  void aChildThatDiedIdleCostsNothing() throws Exception {
    assertWorks();
    ProcessHandle idle = child();
    signal("KILL");
    idle.onExit().get();
    assertWorks();
  }

  @Test
  void aChildOverItsMemoryIsKilled() {
    try (SolverPool small = new SolverPool(1, 40L << 20)) {
      assertThatThrownBy(() -> PoolSearches.run(small, UNDECIDABLE, 1, LONG, new Heard()))
          .isInstanceOf(SolverLostException.class)
          .hasMessage("the solver needed more than 40 MB of memory; raise --solver-memory");
    }
  }

  @Test
  void anInterruptKillsTheChild() throws Exception {
    FutureTask<SearchResult> search = undecidableSearch();
    Thread caller = new Thread(search);
    caller.start();
    ProcessHandle busy = child();
    awaitWork(busy);
    caller.interrupt();

    assertThatThrownBy(search::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(busy.onExit().get().isAlive()).isFalse();
  }

  @Test
  void noChildOutlivesAKilledParentOrLeavesAFile(@TempDir Path temporary) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process parent =
        new ProcessBuilder(
                java,
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                PoolSearches.class.getName())
            .start();
    try {
      assertThat(parent.inputReader().readLine()).isEqualTo("searching");
      ProcessHandle child = parent.children().findFirst().orElseThrow();
      awaitWork(child);
      parent.destroyForcibly();
      // An orphan that no one reaps stays listed, but holds no memory.
      while (ResidentMemory.of(child.pid()) > 0) {
        Thread.sleep(20);
      }
      assertThat(temporary).isEmptyDirectory();
    } finally {
      parent.destroyForcibly();
    }
  }

  private void assertWorks() throws Exception {
    Heard heard = new Heard();
    assertThat(PoolSearches.run(pool, EASY, 5, LONG, heard).outcome()).isEqualTo(Outcome.ENOUGH);
    assertThat(heard.regions).isNotEmpty();
  }

  private FutureTask<SearchResult> undecidableSearch() throws Exception {
    assertWorks();
    return new FutureTask<>(() -> PoolSearches.run(pool, UNDECIDABLE, 1, LONG, new Heard()));
  }

  /** Waits until a child has computed for half a second more, and so is inside Z3. */
  private static void awaitWork(ProcessHandle child) throws InterruptedException {
    Duration enough = child.info().totalCpuDuration().orElseThrow().plusMillis(500);
    while (child.info().totalCpuDuration().orElseThrow().compareTo(enough) < 0) {
      Thread.sleep(20);
    }
  }

  private static Heard signalAtFirstRegion(String signal) {
    return new Heard() {
      @Override
      public void region(Region region) {
        super.region(region);
        if (regions.size() == 1) {
          signal(signal);
        }
      }
    };
  }

  private static void signal(String name) {
    try {
      Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + child().pid()).start();
      assertThat(kill.onExit().join().exitValue()).isZero();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static ProcessHandle child() {
    List<ProcessHandle> children =
        ProcessHandle.current().children().filter(c -> ResidentMemory.of(c.pid()) > 0).toList();
    assertThat(children).hasSize(1);
    return children.get(0);
  }

  private static byte[][] encoded(Heard heard) {
    return heard.regions.stream().map(RegionCodec::encode).toArray(byte[][]::new);
  }
}
