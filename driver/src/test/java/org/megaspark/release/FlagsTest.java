package org.megaspark.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megaspark.release.Ran.RELEASE;
import static org.megaspark.release.Ran.megaspark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every command and flag of 0.1.0 is still taken. Each line ends in a path that does not exist, so
 * it does no work, and a flag was taken if that path is all that the command objects to.
 */
class FlagsTest {
  record Flag(String command, List<String> names, List<String> needs, List<String> values) {}

  @TempDir Path folder;

  static Stream<Flag> flags() throws IOException {
    return Files.readAllLines(RELEASE.resolve("flags.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(";", -1))
        .map(
            cells -> new Flag(cells[0].strip(), words(cells[1]), words(cells[2]), words(cells[3])));
  }

  @ParameterizedTest
  @MethodSource("flags")
  void aFlagHasItsNamesAndValues(Flag flag) {
    String[] outputOnly =
        flag.names().contains("--out") ? new String[] {"--out", placed("OUT")} : new String[0];
    String objection = run(flag, outputOnly).expect(2).err();
    assertThat(objection).contains(absent());
    for (String name : flag.names()) {
      if (flag.values().isEmpty()) {
        assertTaken(flag, objection, name);
      } else {
        assertThat(megaspark(flag.command(), absent(), name).expect(2).err())
            .contains(flag.names().get(flag.names().size() - 1));
      }
      for (String listed : flag.values()) {
        String value = placed(listed);
        assertTaken(flag, objection, name, value);
        assertTaken(flag, objection, name + "=" + value);
        assertTaken(flag, objection, name, value, name, value);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sample", "report", "regions", "export", "verify", "coverage", "completion"})
  void aCommandHasHelp(String command) {
    for (String help : List.of("-h", "--help")) {
      assertThat(megaspark(help).expect(0).out()).contains("  " + command + " ");
      assertThat(megaspark(command, help).expect(0).out()).contains("megaspark " + command);
    }
  }

  @Test
  void theVersionIsOneLine() {
    for (String flag : List.of("-V", "--version")) {
      assertThat(megaspark(flag).expect(0).out()).matches("megaspark \\S+\n");
    }
  }

  @Test
  void aJobFileStandsForItsWords() throws IOException {
    Path inner = Files.writeString(folder.resolve("inner"), "'%s'\r\n".formatted(absent()));
    Path outer = Files.writeString(folder.resolve("outer"), "# --no\nexport\t\"@" + inner + "\"");
    assertThat(megaspark("@" + outer).err()).isEqualTo(megaspark("export", absent()).err());
    assertThat(megaspark("sample", "@@name").expect(2).err()).contains(" @name");
    assertThat(megaspark("sample", "--", "--quiet").expect(2).err()).contains(" --quiet");
    megaspark("sample", "@" + absent()).expect(2);
  }

  private void assertTaken(Flag flag, String objection, String... words) {
    Ran ran = run(flag, words).expect(2);
    assertThat(ran.err()).as("%s", ran.words()).isEqualTo(objection);
  }

  private Ran run(Flag flag, String... words) {
    List<String> line = new ArrayList<>(List.of(flag.command()));
    flag.needs().forEach(word -> line.add(placed(word)));
    line.addAll(List.of(words));
    line.add(absent());
    return megaspark(line.toArray());
  }

  private String placed(String word) {
    return word.equals("OUT") ? folder.resolve("out").toString() : word;
  }

  private String absent() {
    return folder.resolve("not there").toString();
  }

  private static List<String> words(String cell) {
    return cell.isBlank() ? List.of() : List.of(cell.strip().split(" +"));
  }
}
