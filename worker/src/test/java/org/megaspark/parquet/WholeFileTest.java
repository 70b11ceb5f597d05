package org.megaspark.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFileTest {
  /** Renames as an object store does: by copy and delete, and never over an existing file. */
  public static final class CopyingStore extends FilterFileSystem {
    public CopyingStore() {
      super(
          new RawLocalFileSystem() {
            @Override
            public URI getUri() {
              return URI.create("copying:///");
            }
          });
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      return !exists(to) && FileUtil.copy(fs, from, fs, to, true, getConf());
    }
  }

  @TempDir File folder;

  @ParameterizedTest
  @ValueSource(strings = {"file", "copying"})
  void twinsLeaveOneWholeFile(String scheme) throws IOException {
    try (WholeFile first = attempt(scheme, "rows");
        WholeFile second = attempt(scheme, "rows")) {
      assertThat(folder.list())
          .hasSize(2)
          .allMatch(name -> name.startsWith(".") && name.endsWith(".tmp"));
      assertThat(first.publish()).isEqualTo(second.publish());
    }
    assertThat(folder.listFiles()).containsExactly(target());
    assertThat(target()).hasContent("rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "copying"})
  void aRetryReplacesWhatABrokenRenameLeft(String scheme) throws IOException {
    Files.writeString(target().toPath(), "ro");
    try (WholeFile retry = attempt(scheme, "rows")) {
      retry.publish();
    }
    assertThat(folder.listFiles()).containsExactly(target());
    assertThat(target()).hasContent("rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "copying"})
  void anAttemptThatGivesUpLeavesNothing(String scheme) throws IOException {
    attempt(scheme, "rows").close();
    assertThat(folder).isEmptyDirectory();
  }

  private File target() {
    return new File(folder, "part.parquet");
  }

  private WholeFile attempt(String scheme, String content) throws IOException {
    Configuration configuration = new Configuration(false);
    configuration.set("fs.copying.impl", CopyingStore.class.getName());
    WholeFile file = new WholeFile(new Path(scheme, null, target().getPath()), configuration);
    file.write(content.getBytes(UTF_8));
    return file;
  }
}
