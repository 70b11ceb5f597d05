package org.megaspark.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/** Says what is wrong with a local path, where Hadoop would only call it absent. */
public final class LocalPaths {
  private LocalPaths() {}

  /** Describes the link that leads nowhere, if the path is one or lies under one. */
  public static Optional<String> brokenLink(Path path) throws IOException {
    Path link = nearestEntry(path);
    if (!Files.isSymbolicLink(link) || Files.exists(link)) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is a link to %s, which %s"
            .formatted(
                link,
                Files.readSymbolicLink(link),
                Files.notExists(link) ? "does not exist" : "cannot be reached"));
  }

  /** Why nothing can be written into this folder, which need not exist yet. */
  static Optional<String> whyUnwritable(Path folder) throws IOException {
    Path entry = nearestEntry(folder);
    if (!Files.exists(entry)) {
      return brokenLink(entry);
    }
    if (!Files.isDirectory(entry)) {
      return Optional.of(entry + " is a file, not a corpus or a folder");
    }
    if (Files.isWritable(entry) && Files.isExecutable(entry)) {
      return Optional.empty();
    }
    return Optional.of(
        isOnReadOnlyDisk(entry)
            ? entry + " is on a read-only file system"
            : "this user has no permission to write in " + entry);
  }

  private static boolean isOnReadOnlyDisk(Path path) {
    try {
      return Files.getFileStore(path).isReadOnly();
    } catch (IOException noTableOfMounts) {
      return false;
    }
  }

  private static Path nearestEntry(Path path) {
    Path entry = path.toAbsolutePath();
    while (!Files.exists(entry, LinkOption.NOFOLLOW_LINKS) && entry.getParent() != null) {
      entry = entry.getParent();
    }
    return entry;
  }
}
