package org.megaspark.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.parquet.Routes.Route;

class LocalOutletTest {
  @TempDir Path folder;

  /** The first stretch is direct. The lengths end within a piece, with one, and after a stretch. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5, 2 << 20, (6 << 20) + 1, 2 * LocalOutlet.STRETCH + 77})
  void eitherRouteWritesTheSameBytes(int length) {
    assertThat(mismatch(length)).isEqualTo(-1);
  }

  /** Together they want more pieces in flight than there are. */
  @Test
  void filesThatAreWrittenAtOnceKeepTheirOwnBytes() {
    List<Integer> mismatches =
        IntStream.range(0, 6)
            .mapToObj(
                file ->
                    CompletableFuture.supplyAsync(
                        () -> mismatch(LocalOutlet.STRETCH + file),
                        work -> new Thread(work).start()))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();
    assertThat(mismatches).containsOnly(-1);
  }

  /** Where a file of this length first differs from what was written to it, or -1. */
  private int mismatch(int length) {
    Path file = folder.resolve("part" + length);
    byte[] bytes = noise(length);
    try {
      try (Outlet out = new LocalOutlet(file, afterASlowCache())) {
        write(bytes, out);
      }
      return Arrays.mismatch(Files.readAllBytes(file), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The direct channel is opened by name, so it cannot be once the file has another. */
  @Test
  void aRefusedDirectWriteGoesThroughTheCacheAndIsNotTriedAgain() throws IOException {
    Path moved = folder.resolve("moved");
    Routes routes = afterASlowCache();
    byte[] bytes = noise((5 << 20) + 3);
    try (Outlet out = new LocalOutlet(folder.resolve("part"), routes)) {
      Files.move(folder.resolve("part"), moved);
      write(bytes, out);
    }
    assertThat(Arrays.mismatch(Files.readAllBytes(moved), bytes)).isEqualTo(-1);
    assertThat(routes.next()).isEqualTo(Route.CACHED);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.1, 0.2", "1.5, 0.4, 0.4", "1.5, 8, 1.5", "9, 8, 8"})
  void theRoutesCostLittleMoreThanAQuickCacheOrTheBetterOne(
      double cached, double direct, double expected) {
    Routes routes = new Routes();
    double spent = 0;
    for (int stretch = 0; stretch < 1000; stretch++) {
      Route route = routes.next();
      double cost = route == Route.CACHED ? cached : direct;
      routes.took(route, cost);
      spent += cost;
    }
    assertThat(spent / 1000).isLessThan(1.05 * expected);
  }

  private static Routes afterASlowCache() {
    Routes routes = new Routes();
    routes.took(Route.CACHED, 1000);
    return routes;
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(length).nextBytes(bytes);
    return bytes;
  }

  private static void write(byte[] bytes, Outlet out) throws IOException {
    boolean isFull = true;
    for (int done = 0; isFull; ) {
      int length = Math.min(bytes.length - done, out.piece().remaining());
      isFull = !out.piece().put(bytes, done, length).hasRemaining();
      done += length;
      out.send();
    }
  }
}
