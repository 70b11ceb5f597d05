package org.megaspark.corpus;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.megaspark.parquet.Damage;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.FileNames;
import org.megaspark.storage.Folder;

/** The files in {@code samples/}, as the driver sees them. Tasks write them. */
record RowFiles(Folder folder) {
  /** The size of everything in the folder, by name. */
  Map<String, Long> sizes() throws IOException {
    Map<String, Long> sizes = new HashMap<>();
    folder.entries().forEach(entry -> sizes.put(entry.getPath().getName(), entry.getLen()));
    return sizes;
  }

  /** Those of the files that are missing or have another size, by name. It takes one listing. */
  Map<String, Damage> wrongSizes(List<SampleFile> files) throws IOException {
    Map<String, Long> sizes = files.isEmpty() ? Map.of() : sizes();
    Map<String, Damage> damaged = new HashMap<>();
    for (SampleFile file : files) {
      Damage.ofSize(file, sizes.get(file.name()))
          .ifPresent(found -> damaged.put(file.name(), found));
    }
    return damaged;
  }

  /** Executors that write to disks of their own report files that the corpus does not have. */
  void requireInPlace(List<SampleFile> files, UnaryOperator<String> storedName) throws IOException {
    Map<String, Long> sizes = sizes();
    for (SampleFile file : files) {
      if (Damage.ofSize(file, sizes.get(storedName.apply(file.name()))).isPresent()) {
        throw new IOException(
            "Cannot find %s/%s as its task wrote it; on a cluster, --out must be storage that all machines share"
                .formatted(folder, file.name()));
      }
    }
  }

  /** Puts a file that was drawn again in the place of the damaged one, if there still is one. */
  void replaceWithStaged(String name) throws IOException {
    FileSystem store = folder.fileSystem();
    Path target = folder.file(name);
    if (store.exists(target) && store.getFileStatus(target).isDirectory()) {
      throw folder.cannotWrite(name, new IOException("a folder has its name; move that away"));
    }
    folder.delete(name);
    if (!store.rename(folder.file(FileNames.staged(name)), target)) {
      throw folder.cannotWrite(name, new IOException("the file system refused a rename"));
    }
  }
}
