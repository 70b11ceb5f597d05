package org.megaspark.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.VersionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.corpus.CorpusWriter;

/** Places that a corpus cannot go to, and what a user is told of each. */
class LocationsTest {
  private static final Configuration HADOOP = new Configuration(false);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "link, 'link is a link to nowhere, which does not exist'",
    "link/runs/a, 'link is a link to nowhere, which does not exist'",
    "circle, 'circle is a link to circle, which cannot be reached'",
    "file, file is a file",
    "file/runs/a, file is a file"
  })
  void anOutputThatCannotBeAFolderNamesItsCause(String out, String reason) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), Path.of("nowhere"));
    Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
    Files.createFile(folder.resolve("file"));
    String location = folder.resolve(out).toString();
    assertThatThrownBy(() -> CorpusWriter.create(location, HADOOP))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
    assertThatThrownBy(() -> CorpusWriter.resume(location, HADOOP, null))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void anOutputMayBeALinkToAFolder() throws IOException {
    Path real = Files.createDirectory(folder.resolve("real"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    CorpusWriter.create(link + "/a", HADOOP).close();
    assertThat(real.resolve("a/_lease/000001.json")).exists();
  }

  @Test
  void aLiveRunsFolderIsNotSaidToNeedResume() throws IOException {
    try (CorpusWriter live = CorpusWriter.create(folder.toString(), HADOOP)) {
      assertThatThrownBy(() -> CorpusWriter.create(live.path().toString(), HADOOP))
          .hasMessageContaining("is writing it")
          .hasMessageNotContaining("--resume");
    }
    assertThatThrownBy(() -> CorpusWriter.create(folder.toString(), HADOOP))
        .hasMessageContaining("pass --resume");
  }

  @ParameterizedTest
  @CsvSource({
    "ftp://reader:hush@host/a:b@c.smt2, ftp://reader@host/a:b@c.smt2",
    "abfs://container@account/f.smt2, abfs://container@account/f.smt2",
    "hdfs://host:8020/a@b, hdfs://host:8020/a@b"
  })
  void theStoredNameOfAPlaceHasNoPassword(String typed, String stored) {
    assertThat(Locations.text(Locations.path(typed))).isEqualTo(stored);
  }

  @Test
  void theS3ConnectorIsThatOfOurHadoop() {
    assertThat(Path.of("../conf/s3/pom.xml"))
        .content()
        .contains("<hadoop.version>" + VersionInfo.getVersion() + "<");
  }
}
