package org.megaspark.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A file that only one of several writers may create, as leases and round records are. Each kind of
 * store decides that in its own way: a disk and HDFS as the file is opened, an object store as it
 * is closed. Every loser gets a {@link FileAlreadyExistsException}.
 */
record ExclusiveFile(Folder folder, String name) {
  /** Both a capability of a store and an option of a write, from Hadoop 3.4.2. */
  static final String CONDITIONAL = "fs.option.create.conditional.overwrite";

  /** Stores whose plain {@code create} refuses an existing file in one step. */
  private static final Set<String> ATOMIC_SCHEMES =
      Set.of("file", "hdfs", "webhdfs", "swebhdfs", "viewfs", "abfs", "abfss", "gs");

  /** S3's answer while a rival's write is still under way; it asks for another try. */
  private static final String UNDECIDED = "ConditionalRequestConflict";

  private static final int MOST_TRIES = 5;

  /** Starts the file. On an object store, a clash may only show as an error of {@code close}. */
  OutputStream open() throws IOException {
    // Hadoop's local file system looks first and creates after, so two callers could both win.
    if (store() instanceof RawLocalFileSystem local) {
      java.nio.file.Path parent = local.pathToFile(folder.path()).toPath();
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      return Files.newOutputStream(
          local.pathToFile(path()).toPath(), StandardOpenOption.CREATE_NEW);
    }
    // S3A does not look with fs.s3a.create.performance, and some servers ignore the condition.
    if (!isAtomic() && folder.has(name)) {
      throw taken();
    }
    try {
      return isConditional() ? openConditionally() : store().create(path(), false);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      throw taken();
    } catch (IOException e) {
      // HDFS has an exception of its own for a file that a rival has not closed yet.
      throw folder.has(name) ? taken() : e;
    }
  }

  void write(byte[] bytes) throws IOException {
    for (int tries = 1; ; tries++) {
      try (OutputStream out = open()) {
        out.write(bytes);
      } catch (FileAlreadyExistsException | org.apache.hadoop.fs.FileAlreadyExistsException e) {
        throw taken();
      } catch (IOException e) {
        Optional<byte[]> stored = isConditional() ? folder.read(name) : Optional.empty();
        if (stored.isEmpty()) {
          if (tries < MOST_TRIES && String.valueOf(e.getMessage()).contains(UNDECIDED)) {
            continue;
          }
          throw folder.cannotWrite(name, e);
        }
        // A client that misses the answer sends its write again, and then clashes with itself.
        if (!Arrays.equals(stored.get(), bytes)) {
          throw taken();
        }
      }
      return;
    }
  }

  /**
   * Whether the store really lets only one writer win. A connector offers conditional writes
   * whatever its server does with them, so this tries one on the file, which holds these bytes.
   */
  boolean isExclusive(byte[] stored) throws IOException {
    if (!isConditional()) {
      return isAtomic();
    }
    try (OutputStream out = openConditionally()) {
      out.write(stored);
    } catch (IOException refused) {
      return true;
    }
    return false;
  }

  private OutputStream openConditionally() throws IOException {
    FSDataOutputStreamBuilder<?, ?> builder = store().createFile(path());
    builder.recursive();
    builder.must(CONDITIONAL, "true");
    return builder.build();
  }

  private boolean isConditional() throws IOException {
    return !(store() instanceof RawLocalFileSystem)
        && store().hasPathCapability(path(), CONDITIONAL);
  }

  private boolean isAtomic() {
    return ATOMIC_SCHEMES.contains(store().getUri().getScheme());
  }

  private FileAlreadyExistsException taken() {
    return new FileAlreadyExistsException(folder + "/" + name, null, "it exists already");
  }

  private FileSystem store() {
    return folder.fileSystem();
  }

  private Path path() {
    return folder.file(name);
  }
}
