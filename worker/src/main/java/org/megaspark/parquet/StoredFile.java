package org.megaspark.parquet;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file as Parquet's reader wants it, opened through {@link Storage}. */
final class StoredFile implements InputFile {
  private final FileSystem store;
  private final Path path;

  private StoredFile(FileSystem store, Path path) {
    this.store = store;
    this.path = path;
  }

  static ParquetFileReader open(Path path, Configuration configuration) throws IOException {
    return ParquetFileReader.open(
        new StoredFile(Storage.fileSystem(path, configuration), path),
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withUseHadoopVectoredIo(false)
            .build());
  }

  @Override
  public long getLength() throws IOException {
    return store.getFileStatus(path).getLen();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    FSDataInputStream in = store.open(path);
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() throws IOException {
        return in.getPos();
      }

      @Override
      public void seek(long position) throws IOException {
        in.seek(position);
      }
    };
  }

  @Override
  public String toString() {
    return path.getName();
  }
}
