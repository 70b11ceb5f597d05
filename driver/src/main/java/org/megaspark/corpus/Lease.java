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
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.megaspark.history.Versions;
import org.megaspark.storage.Folder;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.UserThreads;

/**
 * The right to write a corpus. Leases are numbered files, and the highest number holds. A run takes
 * over by creating the next number, which only one can, so a lease is lost exactly when a higher
 * one exists. Clocks decide only when a takeover may be tried.
 */
final class Lease implements Closeable {
  static final Duration TERM = Duration.ofSeconds(60);

  private static final String SUFFIX = ".json";
  private static final int RENEWALS_PER_TERM = 4;

  /**
   * The file's content.
   *
   * @param holder null once released
   * @param token tells apart two runs of one process
   * @param submission the id of the holder's {@link Submission}, if it has one
   */
  record Claim(
      int formatVersion,
      @Nullable LeaseHolder holder,
      String expires,
      @Nullable String token,
      @Nullable String submission) {
    boolean isOf(@Nullable Submission other) {
      return other != null && other.id().equals(submission);
    }
  }

  private final Folder folder;
  private final int number;
  private final InstantSource clock;
  private final @Nullable Submission submission;
  private final String token = UUID.randomUUID().toString();
  private final ScheduledExecutorService renewals =
      Executors.newSingleThreadScheduledExecutor(UserThreads.named("megaspark-lease"));
  private boolean exclusive;
  private volatile boolean closed;

  private Lease(Folder folder, int number, InstantSource clock, @Nullable Submission submission) {
    this.folder = folder;
    this.number = number;
    this.clock = clock;
    this.submission = submission;
  }

  /**
   * Takes the lease of a corpus, and renews it until closed. A restarted driver takes over at once
   * from the one that its cluster has given up.
   *
   * @throws RefusedException while another run holds it
   */
  @SuppressWarnings("FutureReturnValueIgnored") // renew() throws nothing, and close() ends it
  static Lease take(Folder root, InstantSource clock, @Nullable Submission submission)
      throws IOException {
    Folder folder = root.folder(Corpus.LEASES);
    List<Integer> earlier = folder.numbers(SUFFIX);
    refuseIfHeld(root, last(earlier), clock, submission);
    Lease lease = new Lease(folder, last(earlier) + 1, clock, submission);
    byte[] claim = lease.claim(LeaseHolder.current(), TERM);
    try {
      folder.create(lease.name(), claim);
    } catch (FileAlreadyExistsException e) {
      throw held(root, "another run has just begun");
    } catch (IOException e) {
      lease.removeIfEmpty(e);
      throw e;
    }
    if (!lease.holds()) {
      // The listing missed a rival's takeover, which had freed this number again.
      folder.delete(lease.name());
      throw held(root, "another run has just begun");
    }
    lease.exclusive = folder.isExclusive(lease.name(), claim);
    for (int old : earlier) {
      folder.delete(Folder.numbered(old, SUFFIX));
    }
    long period = TERM.toMillis() / RENEWALS_PER_TERM;
    lease.renewals.scheduleWithFixedDelay(lease::renew, period, period, TimeUnit.MILLISECONDS);
    return lease;
  }

  /** A full disk leaves an empty file, which would keep the next run out for a term. */
  private void removeIfEmpty(IOException failure) {
    try {
      if (folder.read(name()).filter(bytes -> bytes.length == 0).isPresent()) {
        folder.delete(name());
      }
    } catch (IOException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  /** Whether the latest lease, held or not, is this submission's. */
  static boolean wasTakenBy(Folder root, Submission submission) throws IOException {
    int last = last(root.folder(Corpus.LEASES).numbers(SUFFIX));
    return read(root, last).filter(claim -> claim.isOf(submission)).isPresent();
  }

  /** Throws {@link RefusedException} while a run holds the lease. Changes nothing. */
  static void refuseIfHeld(Folder root, InstantSource clock) throws IOException {
    refuseIfHeld(root, last(root.folder(Corpus.LEASES).numbers(SUFFIX)), clock, null);
  }

  private static void refuseIfHeld(
      Folder root, int number, InstantSource clock, @Nullable Submission submission)
      throws IOException {
    if (number == 0) {
      return;
    }
    Optional<Claim> claim = read(root, number);
    if (claim.isPresent()) {
      LeaseHolder holder = claim.get().holder();
      if (holder != null
          && !holder.isDead()
          && !claim.get().isOf(submission)
          && clock.instant().isBefore(Instant.parse(claim.get().expires()))) {
        throw held(root, holder + " is writing it, with a lease until " + claim.get().expires());
      }
      return;
    }
    // A torn claim is being written right now, or its writer died at it. Its age tells which.
    try {
      Path file = root.folder(Corpus.LEASES).file(Folder.numbered(number, SUFFIX));
      long written = root.fileSystem().getFileStatus(file).getModificationTime();
      if (clock.instant().isBefore(Instant.ofEpochMilli(written).plus(TERM))) {
        throw held(root, "another run took its lease less than a minute ago");
      }
    } catch (FileNotFoundException e) {
      throw held(root, "another run has just taken or renewed its lease");
    }
  }

  private static Optional<Claim> read(Folder root, int number) throws IOException {
    Folder folder = root.folder(Corpus.LEASES);
    String name = Folder.numbered(number, SUFFIX);
    try {
      return Json.read(folder, name, Claim.class);
    } catch (IOException replacedWhileRead) {
      // HDFS and S3 fail a read of a file that its holder renews, or that a successor removes.
      return Json.read(folder, name, Claim.class);
    }
  }

  private static int last(List<Integer> numbers) {
    return numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
  }

  private static RefusedException held(Folder root, String reason) {
    return new RefusedException(
        "Cannot write corpus to "
            + root
            + ": "
            + reason
            + "; wait for it, or choose another --out");
  }

  /** False where the store could give the same lease to two runs that start at one moment. */
  boolean isExclusive() {
    return exclusive;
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
    return last(folder.numbers(SUFFIX)) == number;
  }

  synchronized void renew() {
    if (!closed) {
      rewrite(claim(LeaseHolder.current(), TERM));
    }
  }

  /** Releases the lease. Its file stays, so that no number is ever used twice. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      renewals.shutdown();
      // A remote store fails every request of a thread that is being stopped.
      boolean interrupted = Thread.interrupted();
      rewrite(claim(null, Duration.ZERO));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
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

  private byte[] claim(@Nullable LeaseHolder holder, Duration term) {
    String expires = clock.instant().plus(term).toString();
    String id = submission == null ? null : submission.id();
    return Json.bytes(new Claim(Versions.FORMAT, holder, expires, token, id));
  }
}
