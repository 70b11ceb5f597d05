package org.megaspark.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.history.Origin;
import org.megaspark.history.Settings;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;
import org.megaspark.unpack.Archives;
import org.megaspark.unpack.GivenFile;
import org.megaspark.unpack.Member;
import org.megaspark.unpack.SuiteBuilder;

@Timeout(60)
class ArchiveInputsTest {
  @TempDir Path folder;

  private final AtomicInteger opens = new AtomicInteger();

  @Test
  void aFolderGivesItsPackedScriptsAndOpensNoArchive() throws Exception {
    for (String suffix : List.of("gz", "xz", "bz2", "zst")) {
      Files.write(folder.resolve(suffix + ".cnf." + suffix), SuiteBuilder.pack(suffix, "abc"));
    }
    save("s.zip", "a.smt2");
    Map<String, Input> inputs = ids(Map.of(), "");
    assertThat(inputs.keySet()).containsExactly("bz2", "gz", "xz", "zst");
    for (Input input : inputs.values()) {
      assertThat(input.read()).asString(UTF_8).isEqualTo("abc");
    }
  }

  @Test
  void anArchiveIsAFolderThatIsNamedWithoutItsSuffix() throws IOException {
    save("s.tar.zst", "lia/x.smt2", "y.cnf");
    save("t.zip", "y.smt2");
    Files.writeString(folder.resolve("z.smt2"), "");
    assertThat(ids(Map.of(), "s.tar.zst", "s.tar.zst").keySet()).containsExactly("lia/x", "y");
    assertThat(ids(Map.of(), "t.zip", "z.smt2").keySet()).containsExactly("t/y", "z");
    assertThat(ids(Map.of(), "*").keySet()).containsExactly("s/lia/x", "s/y", "t/y", "z");
    assertThat(ids(Map.of(), "*.zip").get("t/y").source()).isEqualTo(folder + "/t.zip!/y.smt2");
  }

  @Test
  void anArchiveOfOtherThingsIsRefusedOnlyIfItsArgumentHasNoMore() throws IOException {
    save("docs.zip", "notes.txt");
    Files.writeString(folder.resolve("z.smt2"), "");
    assertThat(ids(Map.of(), "*").keySet()).containsExactly("z");
    assertThatThrownBy(() -> ids(Map.of(), "docs.zip", "z.smt2"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("docs.zip: the archive holds no *.smt2");
  }

  @Test
  void membersGetTheIdsThatTheyGetOnceUnpacked() throws IOException {
    String[] names = {"x.cnf", "x.smt2", "a.smt2", "a/b.smt2", "my 1.smt2", "my  1.smt2"};
    save("s.tar", names);
    for (String name : names) {
      Files.createDirectories(folder.resolve("s/" + name).getParent());
      Files.writeString(folder.resolve("s/" + name), name);
    }
    Map<String, Input> unpacked = ids(Map.of(), "s");
    assertThat(ids(Map.of(), "s.tar"))
        .hasSameSizeAs(unpacked)
        .allSatisfy((id, member) -> assertThat(member.name()).isEqualTo(unpacked.get(id).name()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.zip", "s.tar.gz"})
  void noNameLeadsOutOfTheCorpusOrHidesAnother(String archive) throws Exception {
    String[] names = {
      "x.smt2",
      "../../x.smt2",
      "/x.smt2",
      "x.smt2",
      "a/../../b.smt2",
      "C:\\d\\..\\e.smt2",
      "\033[2J\nf.smt2",
      "_batches/g.smt2",
      "manifest.json/h.smt2",
      "s3a://host/i.smt2"
    };
    save(archive, names);
    Map<String, Input> inputs = ids(Map.of(), archive);
    assertThat(inputs.keySet())
        .containsExactly(
            "x",
            "x-2",
            "x-3",
            "x-4",
            "a/b",
            "C_/d/e",
            "2J_f",
            "batches/g",
            "manifest.json_/h",
            "s3a_/host/i");
    assertThat(inputs.values()).extracting(Input::source).doesNotHaveDuplicates();
    assertThat(inputs.get("x-2").read()).asString(UTF_8).isEqualTo("../../x.smt2");
    assertThat(ids(origins(inputs), archive).keySet()).containsExactlyElementsOf(inputs.keySet());
  }

  @Test
  void membersKeepTheirIdsInAnotherArchiveThatHasMore() throws IOException {
    save("old.zip", "x.smt2", "y.smt2");
    save("new.tar.xz", "X.smt2", "deep/y.smt2", "x.smt2");
    Map<String, Origin> stored = origins(ids(Map.of(), "old.zip"));
    assertThat(ids(stored, "new.tar.xz").keySet()).containsExactly("X-2", "deep/y", "x");
  }

  @Test
  void anArchiveMayComeThroughAPipe() throws Exception {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(new SuiteBuilder().add("a/b.smt2", "abc").as("zip")));
    try {
      List<Input> inputs = Inputs.find(List.of("-"), new Configuration(false));
      assertThat(inputs).extracting(Input::name).containsExactly(List.of("a", "b.smt2"));
      assertThat(inputs.get(0).read()).asString(UTF_8).isEqualTo("abc");
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void threadsThatTakeTurnsUnpackASolidArchiveOnce() throws Exception {
    List<Input> inputs = solid(1000);
    List<Future<String>> texts = new ArrayList<>();
    try (Turns turns = new Turns(inputs);
        Requests threads = new Requests()) {
      for (Input input : inputs) {
        Turns.Turn turn = turns.of(texts.size());
        boolean wanted = texts.size() % 7 != 0;
        texts.add(threads.send(() -> inTurn(input, turn, wanted)));
      }
      for (int i = 0; i < texts.size(); i++) {
        assertThat(texts.get(i).get()).isEqualTo(i % 7 != 0 ? "text " + i : "");
      }
    }
    assertThat(opens).hasValue(1);
    assertThat(inputs.get(2).read()).asString(UTF_8).isEqualTo("text 2");
    assertThat(inputs.get(0).read()).asString(UTF_8).isEqualTo("text 0");
    inputs.get(0).release();
  }

  @Test
  void theSearchForMovedInputsUnpacksItOnceToo() throws IOException {
    Origin moved =
        new Origin("/old/5.smt2", Input.sha256("text 5".getBytes(UTF_8)), Settings.DEFAULT);
    assertThat(Ids.assign(solid(200), List.of("old/5"), Map.of("old/5", moved)))
        .containsKey("old/5");
    assertThat(opens).hasValue(1);
  }

  private static String inTurn(Input input, Turns.Turn turn, boolean wanted) throws Exception {
    try {
      if (!wanted) {
        return "";
      }
      turn.await();
      assertThat(input.unpackedLength()).isPositive();
      return new String(input.read(), UTF_8);
    } finally {
      turn.end();
    }
  }

  /** Every third member is packed once more. Only the opens after the listing are counted. */
  private List<Input> solid(int count) throws IOException {
    SuiteBuilder suite = new SuiteBuilder();
    for (int i = 0; i < count; i++) {
      suite.add(i + ".smt2", SuiteBuilder.pack(i % 3 == 0 ? "gz" : "", "text " + i));
    }
    byte[] bytes = suite.as("tar.zst");
    GivenFile file =
        new GivenFile(
            "s",
            bytes.length,
            offset -> {
              opens.incrementAndGet();
              return new ByteArrayInputStream(bytes);
            });
    List<Member> members = new Archives("_lease").scripts(file).orElseThrow();
    opens.set(0);
    return members.stream()
        .map(each -> new Input(each.source(), each.name().parts(), each.size(), each::open, each))
        .toList();
  }

  /** Each member holds its name. */
  private void save(String archive, String... names) throws IOException {
    SuiteBuilder packer = new SuiteBuilder();
    Stream.of(names).forEach(name -> packer.add(name, name));
    Files.write(folder.resolve(archive), packer.as(archive.substring(archive.indexOf('.') + 1)));
  }

  private Map<String, Input> ids(Map<String, Origin> stored, String... arguments)
      throws IOException {
    List<String> paths = Stream.of(arguments).map(argument -> folder + "/" + argument).toList();
    return Ids.assign(
        Inputs.find(paths, new Configuration(false)), List.copyOf(stored.keySet()), stored);
  }

  private static Map<String, Origin> origins(Map<String, Input> inputs) throws IOException {
    Map<String, Origin> origins = new HashMap<>();
    for (Map.Entry<String, Input> each : inputs.entrySet()) {
      Input input = each.getValue();
      origins.put(each.getKey(), new Origin(input.source(), input.sha256(), Settings.DEFAULT));
    }
    return origins;
  }
}
