package org.megaspark.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A folder on any Hadoop file system, through the few operations that all of them have. Nothing
 * here is assumed to be atomic, except that of two calls to {@link #create} one fails, as far as
 * {@link ExclusiveFile} can see to it.
 */
public record Folder(FileSystem fileSystem, Path path) {
  /** A file name that sorts by its number. */
  public static String numbered(int number, String suffix) {
    return String.format(Locale.ROOT, "%06d%s", number, suffix);
  }

  public Folder folder(String name) {
    return new Folder(fileSystem, file(name));
  }

  /** The three-part constructor keeps a colon in the name from being read as a scheme's. */
  public Path file(String name) {
    return new Path(path, new Path(null, null, name));
  }

  /** The names inside, sorted; none if the folder is absent. */
  public List<String> names() throws IOException {
    return entries().stream().map(entry -> entry.getPath().getName()).sorted().toList();
  }

  public List<FileStatus> entries() throws IOException {
    try {
      return Arrays.asList(fileSystem.listStatus(path));
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  /** The numbers of the files that {@link #numbered} named with this suffix, ascending. */
  public List<Integer> numbers(String suffix) throws IOException {
    List<Integer> numbers = new ArrayList<>();
    for (String name : names()) {
      String stem = name.endsWith(suffix) ? name.substring(0, name.length() - suffix.length()) : "";
      if (stem.length() >= 6
          && stem.length() <= 9
          && stem.chars().allMatch(c -> c >= '0' && c <= '9')) {
        numbers.add(Integer.parseInt(stem));
      }
    }
    numbers.sort(null);
    return numbers;
  }

  public boolean has(String name) throws IOException {
    return fileSystem.exists(file(name));
  }

  public InputStream open(String name) throws IOException {
    return fileSystem.open(file(name));
  }

  public Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = open(name)) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** Starts a new file, or throws {@link FileAlreadyExistsException}. */
  public OutputStream create(String name) throws IOException {
    return new ExclusiveFile(this, name).open();
  }

  public void create(String name, byte[] bytes) throws IOException {
    new ExclusiveFile(this, name).write(bytes);
  }

  /** Whether only one writer can create a file here. It is tried on one that holds these bytes. */
  public boolean isExclusive(String name, byte[] stored) throws IOException {
    return new ExclusiveFile(this, name).isExclusive(stored);
  }

  /** Writes in place: a reader, or a crash, may find the file torn. */
  public void overwrite(String name, InputStream content) throws IOException {
    try (OutputStream out = fileSystem.create(file(name), true)) {
      content.transferTo(out);
    } catch (IOException e) {
      throw cannotWrite(name, e);
    }
  }

  /** Writes by way of a hidden file: a reader finds the file whole, or on some stores absent. */
  public void replace(String name, InputStream content) throws IOException {
    String hidden = "." + name + ".tmp";
    overwrite(hidden, content);
    if (!renamed(hidden, name)) {
      delete(name);
      if (!renamed(hidden, name)) {
        throw cannotWrite(name, new IOException("the file system refused a rename"));
      }
    }
  }

  /** Writes so that the file is never absent; on some stores a reader may find it torn. */
  public void rewrite(String name, InputStream content) throws IOException {
    if (fileSystem instanceof RawLocalFileSystem) {
      replace(name, content);
    } else {
      overwrite(name, content);
    }
  }

  private boolean renamed(String from, String to) throws IOException {
    try {
      return fileSystem.rename(file(from), file(to));
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException taken) {
      return false;
    }
  }

  public void delete(String name) throws IOException {
    if (!fileSystem.delete(file(name), true) && has(name)) {
      throw new IOException("Cannot delete " + this + "/" + name);
    }
  }

  public IOException cannotWrite(String name, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException denied && denied.getReason() == null
            ? "permission denied"
            : cause.getMessage();
    return new IOException("Cannot write " + this + "/" + name + ": " + reason, cause);
  }

  /** Why a local folder takes no file, if that can be told beforehand. */
  public Optional<String> whyUnwritable() throws IOException {
    return fileSystem instanceof RawLocalFileSystem local
        ? LocalPaths.whyUnwritable(local.pathToFile(path).toPath())
        : Optional.empty();
  }

  /** The folder as a user would type it. */
  @Override
  public String toString() {
    return Locations.text(path);
  }
}
