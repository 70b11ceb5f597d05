package org.megaspark.corpus;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The right to write a corpus. Leases are numbered files, and the highest number holds. A run takes
 * over by creating the next number, which only one can, so a lease is lost exactly when a higher
 * one exists. Clocks decide only when a takeover may be tried.
 */
final class Lease implements Closeable {
  static final Duration TERM = Duration.ofSeconds(60);

  private static final String SUFFIX = ".json";
  private static final int RENEWALS_PER_TERM = 4;

  /** The file's content; {@code holder} is null once released. */
  record Claim(int formatVersion, @Nullable Holder holder, String expires) {}

  private final Folder folder;
  private final int number;
  private final InstantSource clock;
  private final ScheduledExecutorService renewals =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "megaspark-lease");
            thread.setDaemon(true);
            return thread;
          });
  private volatile boolean closed;

  private Lease(Folder folder, int number, InstantSource clock) {
    this.folder = folder;
    this.number = number;
    this.clock = clock;
  }

  /**
   * Takes the lease of a corpus, and renews it until closed.
   *
   * @throws RefusedException while another run holds it
   */
  @SuppressWarnings("FutureReturnValueIgnored") // renew() throws nothing, and close() ends it
  static Lease take(Folder root, InstantSource clock) throws IOException {
    Folder folder = root.folder(Corpus.LEASES);
    List<Integer> earlier = folder.numbers(SUFFIX);
    int last = earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1);
    if (last > 0) {
      refuseIfHeld(root, folder, Folder.numbered(last, SUFFIX), clock.instant());
    }
    Lease lease = new Lease(folder, last + 1, clock);
    try {
      folder.create(lease.name(), lease.claim());
    } catch (FileAlreadyExistsException e) {
      throw held(root, "another run has just begun");
    } catch (IOException e) {
      // A full disk leaves an empty file, which would keep the next run out for a term.
      // One with content may be a rival's: some stores report a clash only as the file is closed.
      if (folder.read(lease.name()).filter(bytes -> bytes.length == 0).isPresent()) {
        folder.delete(lease.name());
      }
      throw e;
    }
    if (!lease.holds()) {
      // The listing missed a rival's takeover, which had freed this number again.
      folder.delete(lease.name());
      throw held(root, "another run has just begun");
    }
    for (int old : earlier) {
      folder.delete(Folder.numbered(old, SUFFIX));
    }
    long period = TERM.toMillis() / RENEWALS_PER_TERM;
    lease.renewals.scheduleWithFixedDelay(lease::renew, period, period, TimeUnit.MILLISECONDS);
    return lease;
  }

  private static void refuseIfHeld(Folder root, Folder folder, String name, Instant now)
      throws IOException {
    Optional<Claim> claim = folder.read(name, Claim.class);
    if (claim.isPresent()) {
      Holder holder = claim.get().holder();
      if (holder != null
          && !holder.isDead()
          && now.isBefore(Instant.parse(claim.get().expires()))) {
        throw held(root, holder + " is writing it, with a lease until " + claim.get().expires());
      }
      return;
    }
    // A torn claim is being written right now, or its writer died at it. Its age tells which.
    try {
      long written = folder.fileSystem().getFileStatus(folder.file(name)).getModificationTime();
      if (now.isBefore(Instant.ofEpochMilli(written).plus(TERM))) {
        throw held(root, "another run took its lease less than a minute ago");
      }
    } catch (FileNotFoundException e) {
      throw held(root, "another run is renewing its lease");
    }
  }

  private static RefusedException held(Folder root, String reason) {
    return new RefusedException(
        "Cannot write corpus to "
            + root
            + ": "
            + reason
            + "; wait for it, or choose another --out");
  }

  /** Throws unless this run may still commit. */
  void check() throws IOException {
    if (closed) {
      throw new IOException(
          "Cannot commit to " + folder.path().getParent() + ": this run has stopped");
    }
    if (!holds()) {
      throw new IOException(
          "Cannot commit to "
              + folder.path().getParent()
              + ": another run has taken over its lease");
    }
  }

  private boolean holds() throws IOException {
    List<Integer> numbers = folder.numbers(SUFFIX);
    return !numbers.isEmpty() && numbers.get(numbers.size() - 1) == number;
  }

  synchronized void renew() {
    if (!closed) {
      rewrite(claim());
    }
  }

  /** Releases the lease. Its file stays, so that no number is ever used twice. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      renewals.shutdown();
      rewrite(Json.bytes(new Claim(Versions.FORMAT, null, clock.instant().toString())));
    }
  }

  private void rewrite(byte[] claim) {
    try {
      if (holds()) {
        folder.rewrite(name(), new ByteArrayInputStream(claim));
      }
    } catch (IOException | RuntimeException ignored) {
      // The lease then runs out by itself, and check() sees any takeover.
    }
  }

  private String name() {
    return Folder.numbered(number, SUFFIX);
  }

  private byte[] claim() {
    return Json.bytes(
        new Claim(Versions.FORMAT, Holder.current(), clock.instant().plus(TERM).toString()));
  }
}
