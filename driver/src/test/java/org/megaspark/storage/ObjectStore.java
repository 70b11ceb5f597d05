package org.megaspark.storage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files that behave as S3A's do with {@code fs.s3a.create.performance}: a file appears whole
 * as it is closed, and nothing looks first. It can also do what a real server cannot be made to.
 */
public final class ObjectStore extends FilterFileSystem {
  /** What the server does with a conditional write. */
  public enum Conditions {
    HEEDED,
    IGNORED,
    NOT_OFFERED
  }

  enum Mishap {
    CONFLICT,
    ANSWER_LOST
  }

  /** What happens to the next writes. */
  final Queue<Mishap> mishaps = new ConcurrentLinkedQueue<>();

  private final Conditions conditions;

  public ObjectStore(Conditions conditions) throws IOException {
    super(
        new RawLocalFileSystem() {
          @Override
          public URI getUri() {
            return URI.create("objects:///");
          }
        });
    this.conditions = conditions;
    initialize(fs.getUri(), new org.apache.hadoop.conf.Configuration(false));
  }

  public Folder folder(java.nio.file.Path folder) {
    return new Folder(this, new Path("objects://" + folder));
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return capability.equals(ExclusiveFile.CONDITIONAL) && conditions != Conditions.NOT_OFFERED;
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress) {
    return upload(path, Conditions.IGNORED);
  }

  @Override
  public FSDataOutputStreamBuilder<?, ?> createFile(Path path) {
    return new Upload(path);
  }

  private final class Upload extends FSDataOutputStreamBuilder<FSDataOutputStream, Upload> {
    Upload(Path path) {
      super(ObjectStore.this, path);
    }

    @Override
    public Upload getThisBuilder() {
      return this;
    }

    @Override
    public FSDataOutputStream build() {
      boolean asked = getOptions().getBoolean(ExclusiveFile.CONDITIONAL, false);
      return upload(getPath(), asked ? conditions : Conditions.IGNORED);
    }
  }

  private FSDataOutputStream upload(Path path, Conditions condition) {
    return new FSDataOutputStream(
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            put(java.nio.file.Path.of(path.toUri().getPath()), toByteArray(), condition);
          }
        },
        null);
  }

  private synchronized void put(java.nio.file.Path file, byte[] bytes, Conditions condition)
      throws IOException {
    Mishap mishap = mishaps.poll();
    if (mishap == Mishap.CONFLICT) {
      throw new IOException("Status Code: 409: ConditionalRequestConflict");
    }
    if (condition == Conditions.HEEDED && Files.exists(file)) {
      throw new IOException("Status Code: 412");
    }
    java.nio.file.Path whole = Files.createDirectories(file.getParent()).resolve(".upload");
    Files.move(Files.write(whole, bytes), file, StandardCopyOption.ATOMIC_MOVE);
    if (mishap == Mishap.ANSWER_LOST) {
      put(file, bytes, condition);
    }
  }
}
