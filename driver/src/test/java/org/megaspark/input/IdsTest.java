package org.megaspark.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megaspark.history.Origin;
import org.megaspark.history.Settings;

class IdsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a/x.smt2; b/x.smt2 | a/x; b/x",
        "x.smt2; x.smt2.gz; X.SMT2; x-2.smt2 | x; x-2; X-3; x-2-2",
        "a.smt2; a/b.smt2; a/c.smt2 | a; a-2/b; a-2/c",
        "a/b.smt2; a.smt2 | a/b; a-2",
        "a.cnf; a.smt2; b.DIMACS.gz; formula.cnf.cnf | a-2; a; b; formula.cnf_",
        "k=v/my [1]: café.smt2 | k_v/my_1_café",
        "_lease/.x.smt2; ...smt2 | lease/x; formula",
        "manifest.json; d/formula.smt2.smt2 | manifest.json_; d/formula.smt2_"
      })
  void followsThePathButNeverSharesOrNests(String names, String ids) {
    Input[] inputs =
        Stream.of(names.split("; "))
            .map(name -> input("/in/" + name, name, ""))
            .toArray(Input[]::new);
    assertThat(ids(Map.of(), inputs)).containsExactly(ids.split("; "));
  }

  @Test
  void leavesRoomInAFileName() {
    String name = "é".repeat(125) + ".smt2";
    assertThat(ids(Map.of(), input("/a", name, ""), input("/b", name, "")))
        .containsExactly("é".repeat(100), "é".repeat(100) + "-2");
  }

  @Test
  void anInputKeepsItsFolderWhenOthersJoinIt() {
    Map<String, Origin> stored = Map.of("x", origin("/s/a/x.smt2", "one"));
    assertThat(
            ids(
                stored,
                input("/s/x.smt2", "x.smt2", "one"),
                input("/s/a/x.smt2", "a/x.smt2", "changed")))
        .containsExactly("x-2", "x");
  }

  @Test
  void aMovedInputKeepsItsFolderButANamesakeDoesNotGetIt() {
    Map<String, Origin> stored =
        Map.of("x", origin("/old/x.smt2", "one"), "y", origin("/old/y.smt2", "two"));
    assertThat(
            ids(
                stored,
                input("/new/a/x.smt2", "a/x.smt2", "one"),
                input("/new/y.smt2", "y.smt2", "other")))
        .containsExactly("x", "y-2");
  }

  @Test
  void aFolderWithoutARecordCanBeTakenButNotEntered() {
    List<Input> inputs = List.of(input("/1", "a/b.smt2", ""), input("/2", "c.smt2", ""));
    assertThat(Ids.assign(inputs, List.of("a", "c"), Map.of()).keySet())
        .containsExactly("a-2/b", "c");
  }

  private static Set<String> ids(Map<String, Origin> stored, Input... inputs) {
    return Ids.assign(List.of(inputs), List.copyOf(stored.keySet()), stored).keySet();
  }

  private static Input input(String source, String name, String text) {
    return new Input(
        source,
        List.of(name.split("/")),
        text.length(),
        () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static Origin origin(String source, String text) {
    return new Origin(source, Input.sha256(text.getBytes(UTF_8)), Settings.DEFAULT);
  }
}
