package org.megaspark.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.security.PrivilegedExceptionAction;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.input.Input;
import org.megaspark.input.Inputs;
import org.megaspark.storage.Folder;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.UserThreads;
import org.megaspark.unpack.SuiteBuilder;

/** Leases, records, users and archives on a real HDFS. */
class HdfsTest {
  private static final UserGroupInformation GUEST = UserGroupInformation.createRemoteUser("guest");

  private static MiniDFSCluster hdfs;

  @BeforeAll
  static void start(@TempDir File folder) throws IOException {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder).build();
    hdfs.waitActive();
  }

  @AfterAll
  static void stop() {
    hdfs.close();
  }

  @Test
  void ofRunsThatStartTogetherOneWins() throws Exception {
    assertThat(LeaseRaces.winners(hdfs.getURI() + "/races", new Configuration()))
        .hasSize(LeaseRaces.RACES)
        .containsOnly(1);
  }

  @Test
  void aFileThatARivalStillHasOpenIsTakenAndLeftAlone() throws IOException {
    Folder folder = Locations.folder(hdfs.getURI() + "/open", new Configuration());
    try (OutputStream rival = folder.create("record")) {
      assertThatThrownBy(() -> folder.create("record", new byte[] {2}))
          .isInstanceOf(FileAlreadyExistsException.class);
      rival.write(1);
    }
    assertThat(folder.read("record").orElseThrow()).containsExactly(1);
    try (Lease lease = Lease.take(folder, Clock.systemUTC(), null)) {
      assertThat(lease.isExclusive()).isTrue();
    }
  }

  @Test
  void archivesAreReadWhereTheyLie() throws Exception {
    Folder folder = Locations.folder(hdfs.getURI() + "/suites", new Configuration());
    SuiteBuilder suite = new SuiteBuilder().add("a.smt2", "one").add("b.smt2", "two");
    folder.create("s.tar.zst", suite.as("tar.zst"));
    folder.create("t.zip", suite.as("zip"));
    List<String> texts = new ArrayList<>();
    for (Input input : Inputs.find(List.of(hdfs.getURI() + "/suites/*"), new Configuration())) {
      texts.add(new String(input.read(), UTF_8));
      input.release();
    }
    assertThat(texts).containsExactly("one", "two", "one", "two");
  }

  @Test
  void aThreadActsAsItsUserWhoeverMakesItAndAClosedFolderSaysWhy() throws Exception {
    PrivilegedExceptionAction<ThreadFactory> ask = () -> UserThreads.named("guest's");
    FutureTask<CorpusWriter> write =
        new FutureTask<>(() -> CorpusWriter.create(hdfs.getURI() + "/closed", new Configuration()));
    GUEST.doAs(ask).newThread(write).start();
    assertThatThrownBy(write::get)
        .cause()
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("no permission to write", "user=guest", "choose another --out");
  }
}
