package org.megaspark.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Finds a path's file system: Hadoop's own, except for a quicker and tidier local one. */
public final class Storage {
  private Storage() {}

  /** The file system of a path. It is shared, so callers do not close it. */
  public static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    String scheme = path.toUri().getScheme();
    if (scheme == null) {
      scheme = FileSystem.getDefaultUri(configuration).getScheme();
    }
    return "file".equals(scheme) ? Local.INSTANCE : path.getFileSystem(configuration);
  }

  /**
   * Gives a file another name, and returns whether it did. A local disk replaces a file of that
   * name. Of other stores some refuse, and some throw, which counts as refusing.
   */
  public static boolean rename(FileSystem store, Path from, Path to) throws IOException {
    if (store instanceof RawLocalFileSystem local) {
      Files.move(
          local.pathToFile(from).toPath(),
          local.pathToFile(to).toPath(),
          StandardCopyOption.ATOMIC_MOVE);
      return true;
    }
    try {
      return store.rename(from, to);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** Reads a whole file, and returns its checksum as {@link SampleFile} has it. */
  public static String crc32c(Path file, Configuration configuration) throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[1 << 17];
    try (InputStream in = fileSystem(file, configuration).open(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        checksum.update(buffer, 0, count);
      }
    }
    return hex(checksum);
  }

  static String hex(Checksum checksum) {
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  /**
   * Without its native library, Hadoop's local file system starts a {@code chmod} process for each
   * new file and folder, and it writes a checksum file beside each. This one leaves permissions to
   * the umask, and checksums to the manifest.
   */
  private static final class Local extends RawLocalFileSystem {
    static final Local INSTANCE = new Local();

    private Local() {
      setConf(new Configuration(false));
      statistics = new Statistics("file");
    }

    @Override
    public String getScheme() {
      return "file";
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {}
  }
}
