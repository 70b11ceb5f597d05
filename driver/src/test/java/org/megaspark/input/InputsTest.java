package org.megaspark.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.storage.Locations;
import org.megaspark.storage.RefusedException;
import org.megaspark.threads.Requests;

class InputsTest {
  @TempDir Path folder;

  @Test
  void searchesAFolderForScriptsOnly() throws IOException {
    create("b/x.smt2", "a/x.SMT2", "y.smt2.gz", "notes.txt", ".git/z.smt2", "._y.smt2");
    create("runs/_lease/000001.json", "runs/x/formula.smt2");
    Files.createSymbolicLink(folder.resolve("b/circle"), folder);
    assertThat(names("")).containsExactly("a/x.SMT2", "b/x.smt2", "y.smt2.gz");
  }

  @Test
  void namesInputsFromTheFolderThatTheyShare() throws IOException {
    create("s/a/x.smt2", "s/b/x.smt2", "s/b/y.txt");
    assertThat(names("s/a/x.smt2")).containsExactly("x.smt2");
    assertThat(names("s/b/y.txt", "s/a", "s/a/x.smt2")).containsExactly("b/y.txt", "a/x.smt2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*.smt2 | t:1.smt2",
        "*/x.smt2 | a/x.smt2 b/x.smt2",
        "a/*.smt2 | x.smt2",
        "{b,c} | b/deep/y.smt2 b/x.smt2",
        "**/y.smt2 | b/deep/y.smt2",
        "[a]/?.smt2 | a/x.smt2"
      })
  void expandsGlobs(String glob, String expected) throws IOException {
    create("a/x.smt2", "b/x.smt2", "b/deep/y.smt2", "t:1.smt2");
    assertThat(names(glob)).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"two words", "12:30", "a[1]", "{x}", "50%20", "what?", "#1", "a\\b"})
  void takesAnOddPathLiterally(String name) throws Exception {
    String file = name + "/" + name + ".smt2";
    create(file);
    for (String argument : List.of(file, name, name + "/*.smt2")) {
      List<Input> inputs = find(folder + "/" + argument);
      assertThat(inputs).extracting(Input::source).containsExactly(folder + "/" + file);
      assertThat(inputs.get(0).read()).asString(UTF_8).isEqualTo(file);
    }
    assertThat(find("file://" + folder + "/" + file)).hasSize(1);
  }

  @Test
  void aPackedScriptHasTheDigestOfThePlainOne() throws IOException {
    Files.writeString(folder.resolve("a.smt2"), "abc");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.smt2.gz")))) {
      out.write("abc".getBytes(UTF_8));
    }
    for (Input input : find(folder.toString())) {
      assertThat(input.sha256())
          .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }
  }

  @Test
  void readsStandardInputOnce() throws Exception {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream("(check-sat)".getBytes(UTF_8)));
    try {
      List<Input> inputs = find("-", "-");
      assertThat(inputs).extracting(Input::name).containsExactly(List.of("stdin"));
      assertThat(inputs.get(0).read())
          .isEqualTo(inputs.get(0).read())
          .asString(UTF_8)
          .isEqualTo("(check-sat)");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "absent.smt2, no such file or folder",
    "empty, holds no *.smt2",
    "empty/*.smt2, no file matches",
    "empty/[a, valid glob",
    "link.smt2, 'link.smt2 is a link to gone, which does not exist'",
    "link.smt2/*, 'link.smt2 is a link to gone, which does not exist'"
  })
  void refusesAnArgumentThatLeadsNowhere(String argument, String reason) throws IOException {
    Files.createDirectory(folder.resolve("empty"));
    Files.createSymbolicLink(folder.resolve("link.smt2"), Path.of("gone"));
    assertThatThrownBy(() -> names(argument))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/*/deep/*.smt2", "/**/x.smt2"})
  void listsFoldersSideBySide(String glob) throws IOException {
    create("a/deep/x.smt2", "b/deep/x.smt2", "c/deep/x.smt2");
    CountDownLatch listing = new CountDownLatch(3);
    var root = Locations.path(folder.toString());
    try (Requests requests = new Requests();
        RawLocalFileSystem store =
            new RawLocalFileSystem() {
              @Override
              public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
                if (path.getParent().getName().equals(root.getName())) {
                  listing.countDown();
                  assertThatCode(() -> assertThat(listing.await(1, TimeUnit.MINUTES)).isTrue())
                      .doesNotThrowAnyException();
                }
                return super.listStatus(path);
              }
            }) {
      store.initialize(root.toUri(), new Configuration(false));
      assertThat(new Listing(store, requests).find(Locations.path(folder + glob), glob).files())
          .extracting(file -> file.getPath().getParent().getParent().getName())
          .containsExactly("a", "b", "c");
    }
  }

  private void create(String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.writeString(folder.resolve(file), file);
    }
  }

  private List<String> names(String... arguments) throws IOException {
    return find(
            Stream.of(arguments).map(argument -> folder + "/" + argument).toArray(String[]::new))
        .stream()
        .map(input -> String.join("/", input.name()))
        .toList();
  }

  private static List<Input> find(String... arguments) throws IOException {
    return Inputs.find(List.of(arguments), new Configuration(false));
  }
}
