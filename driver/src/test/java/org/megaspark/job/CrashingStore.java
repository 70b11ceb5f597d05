package org.megaspark.job;

import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files behind the weakest store that a corpus allows: a write can be torn, and a rename is a
 * copy and then a delete. After a set number of steps it changes nothing more, as if its client had
 * been killed. Only the lease is spared, since its holder lives on here.
 */
public final class CrashingStore extends FilterFileSystem {
  static final String SCHEME = "crashing";

  private static final AtomicInteger STEPS_LEFT = new AtomicInteger(Integer.MAX_VALUE);

  public CrashingStore() {
    super(
        new RawLocalFileSystem() {
          @Override
          public URI getUri() {
            return URI.create(SCHEME + ":///");
          }

          @Override
          public void setPermission(Path path, FsPermission permission) {}
        });
  }

  static void crashAfter(int steps) {
    STEPS_LEFT.set(steps);
  }

  /** Lets it work again, and returns whether it had crashed. */
  static boolean recover() {
    return STEPS_LEFT.getAndSet(Integer.MAX_VALUE) < 0;
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    step(path);
    if (!overwrite && exists(path)) {
      throw new FileAlreadyExistsException(path.toString());
    }
    java.nio.file.Path file = local(path);
    Files.createDirectories(file.getParent());
    return new FSDataOutputStream(
        new FilterOutputStream(new FileOutputStream(file.toFile())) {
          @Override
          public void write(byte[] bytes, int from, int count) throws IOException {
            out.write(bytes, from, count);
          }

          private boolean closed;

          @Override
          public void close() throws IOException {
            if (!closed) {
              closed = true;
              byte[] whole = Files.readAllBytes(file);
              Files.write(file, Arrays.copyOf(whole, whole.length / 2));
              out.close();
              step(path);
              Files.write(file, whole);
            }
          }
        },
        null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    step(from);
    if (exists(to)) {
      return false;
    }
    Files.copy(local(from), local(to));
    return delete(from, false);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    step(path);
    return super.delete(path, recursive);
  }

  private static void step(Path path) throws IOException {
    if (!path.getParent().getName().equals("_lease") && STEPS_LEFT.decrementAndGet() < 0) {
      throw new IOException("the store has crashed");
    }
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
