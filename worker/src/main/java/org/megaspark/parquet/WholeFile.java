package org.megaspark.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A file that gets its name only once it is whole.
 *
 * <p>Each attempt writes to a hidden name of its own, and renames it. The rename need not be
 * atomic: an object store copies, and an object appears whole. Attempts at one name write the same
 * bytes, so it does not matter which of them wins.
 */
final class WholeFile extends OutputStream {
  private static final Routes ROUTES = new Routes();

  private final Configuration configuration;
  private final FileSystem store;
  private final Path target;
  private final Path hidden;
  private final Outlet out;
  private final CRC32C checksum = new CRC32C();
  private long position;
  private boolean published;

  /** How many of the present piece's bytes the checksum has seen. */
  private int summed;

  WholeFile(Path target, Configuration configuration) throws IOException {
    this.configuration = configuration;
    this.target = target;
    store = Storage.fileSystem(target, configuration);
    hidden =
        new Path(target.getParent(), "." + target.getName() + "." + UUID.randomUUID() + ".tmp");
    if (store instanceof RawLocalFileSystem local) {
      java.nio.file.Path file = local.pathToFile(hidden).toPath();
      Files.createDirectories(file.getParent());
      out = new LocalOutlet(file, ROUTES);
    } else {
      out = Outlet.to(store.create(hidden));
    }
  }

  long position() {
    return position;
  }

  Checkpoint checkpoint() {
    sum();
    return new Checkpoint(position, (int) checksum.getValue());
  }

  @Override
  public void write(int value) throws IOException {
    out.piece().put((byte) value);
    position++;
    if (!out.piece().hasRemaining()) {
      drain();
    }
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    position += count;
    for (int done = 0; done < count; ) {
      int length = Math.min(count - done, out.piece().remaining());
      out.piece().put(bytes, from + done, length);
      done += length;
      if (!out.piece().hasRemaining()) {
        drain();
      }
    }
  }

  /** Gives the file its name, and returns its checksum. */
  String publish() throws IOException {
    drain();
    out.close();
    String crc32c = Storage.hex(checksum);
    published = Storage.rename(store, hidden, target);
    if (!published && !targetHas(crc32c)) {
      store.delete(target, false);
      published = Storage.rename(store, hidden, target);
      if (!published && !targetHas(crc32c)) {
        throw new IOException("Cannot rename " + hidden + " to " + target.getName());
      }
    }
    return crc32c;
  }

  /** Removes the hidden file, unless it was published. */
  @Override
  public void close() throws IOException {
    if (!published) {
      try {
        out.close();
      } finally {
        store.delete(hidden, false);
      }
    }
  }

  /** Whether a twin has won. Its file may be committed already, so it must never be removed. */
  private boolean targetHas(String crc32c) throws IOException {
    return store.exists(target)
        && store.getFileStatus(target).getLen() == position
        && Storage.crc32c(target, configuration).equals(crc32c);
  }

  private void sum() {
    checksum.update(out.piece().slice(summed, out.piece().position() - summed));
    summed = out.piece().position();
  }

  private void drain() throws IOException {
    sum();
    out.send();
    summed = 0;
  }
}
