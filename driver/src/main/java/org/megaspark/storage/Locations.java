package org.megaspark.storage;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.megaspark.parquet.Storage;

/**
 * Reads what a user typed as a place. {@code scheme://...} and {@code file:/...} are URIs. All else
 * is a local path, taken literally, whatever the cluster's default file system is.
 */
public final class Locations {
  private static final Pattern URI =
      Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]*://.*|(file|hdfs):/.*");

  private static final Pattern PASSWORD = Pattern.compile("^([^/]+://[^/:@]*):[^/]*@");

  private Locations() {}

  public static boolean isUri(String location) {
    return URI.matcher(location).matches();
  }

  /** The place as an absolute Hadoop path. */
  public static Path path(String location) {
    try {
      if (location.isEmpty()) {
        throw new IllegalArgumentException("it is empty");
      }
      return isUri(location)
          ? new Path(location)
          : new Path(
              "file",
              null,
              java.nio.file.Path.of(location).toAbsolutePath().normalize().toString());
    } catch (IllegalArgumentException e) {
      throw new RefusedException("Invalid path '" + location + "': " + e.getMessage());
    }
  }

  /** A qualified path as a user would type it, less any password: the text gets stored. */
  public static String text(Path path) {
    return isLocal(path) ? path.toUri().getPath() : withoutPassword(path.toString());
  }

  public static String withoutPassword(String location) {
    return PASSWORD.matcher(location).replaceFirst("$1@");
  }

  /** Describes the local link that leads nowhere, if that is why the path is absent. */
  public static Optional<String> brokenLink(Path path) throws IOException {
    return isLocal(path)
        ? LocalPaths.brokenLink(java.nio.file.Path.of(path.toUri().getPath()))
        : Optional.empty();
  }

  private static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    try {
      return Storage.fileSystem(path, hadoop);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw noConnector(path);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        throw noConnector(path);
      }
      throw new IOException("Cannot reach " + text(path) + ": " + e.getMessage(), e);
    }
  }

  private static RefusedException noConnector(Path path) {
    String scheme = path.toUri().getScheme();
    String wayOut =
        switch (scheme) {
          case "s3a" ->
              "run 'mvn -f conf/s3' once in megaspark's folder, or on a cluster add the hadoop-aws of its Hadoop with --packages";
          case "s3", "s3n" -> "Hadoop calls it s3a://";
          default -> "check the scheme, or add its jar";
        };
    return new RefusedException(
        "Cannot open %s: no Hadoop connector for '%s' is on the class path; %s"
            .formatted(text(path), scheme, wayOut));
  }

  public static Folder folder(String location, Configuration hadoop) throws IOException {
    Path path = path(location);
    FileSystem fileSystem = fileSystem(path, hadoop);
    return new Folder(fileSystem, fileSystem.makeQualified(path));
  }
}
