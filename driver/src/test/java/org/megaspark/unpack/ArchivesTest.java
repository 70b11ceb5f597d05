package org.megaspark.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_GNUTYPE_LONGNAME;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_LINK;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_NORMAL;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_PAX_GLOBAL_EXTENDED_HEADER;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_SYMLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megaspark.unpack.SuiteBuilder.header;
import static org.megaspark.unpack.SuiteBuilder.joined;
import static org.megaspark.unpack.SuiteBuilder.pack;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megaspark.scan.ScriptException;
import org.megaspark.storage.RefusedException;

class ArchivesTest {
  private static final String TOO_LARGE =
      "UNSUPPORTED the script passes the limit of 268,435,456 bytes in a file, once unpacked";

  // In an entry of a zip's directory.
  private static final int FLAGS = 8;
  private static final int METHOD = 10;
  private static final int SIZE = 24;

  private final SuiteBuilder two = new SuiteBuilder().add("a.smt2", "one").add("b.smt2", "two");

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz", "tar.xz", "tar.bz2", "tar.zst"})
  void takesTheScriptsThatASearchOfAFolderWould(String kind) throws IOException {
    SuiteBuilder suite =
        new SuiteBuilder()
            .add("./s/é.smt2", "one")
            .add("s/README", "no")
            .add("s/folder.smt2/", "")
            .add("s/inner.zip", two.as("zip"))
            .add("__MACOSX/._a.smt2", "no")
            .add("runs/x/formula.smt2", "no")
            .add("runs/_lease/000001.json", "no")
            .add("s/b.cnf.xz", pack("xz", "two"))
            .add("empty.smt2", "");
    assertThat(texts("no suffix", suite.as(kind)))
        .containsExactly("s/é.smt2 one", "s/b.cnf.xz two", "empty.smt2 ");
  }

  @Test
  void aScriptIsNoArchiveWhateverItsName() throws IOException {
    Archives archives = new Archives("_lease");
    assertThat(archives.scripts(file("a.tar.xz", pack("xz", "(check-sat)")))).isEmpty();
    assertThat(archives.scripts(file("a", (";".repeat(256) + "custard").getBytes(UTF_8))))
        .isEmpty();
    assertThat(archives.scripts(file("a.smt2", two.as("zip")))).isEmpty();
  }

  @Test
  void readsPastGlobalHeadersAndIntoAppendedArchives() throws IOException {
    byte[] global = Arrays.copyOf("12 path=new\n".getBytes(UTF_8), 512);
    byte[] tar =
        joined(
            header("pax", LF_PAX_GLOBAL_EXTENDED_HEADER, 12), global, two.as("tar"), two.as("tar"));
    assertThat(texts("s.tar", tar))
        .containsExactly("a.smt2 one", "b.smt2 two", "a.smt2 one", "b.smt2 two");
  }

  @Test
  void aBadMemberOfATarCostsOnlyItself() throws IOException {
    SuiteBuilder rest =
        new SuiteBuilder()
            .add("x".repeat(600) + ".smt2", "")
            .add("d/".repeat(33) + "deep.smt2", "")
            .add("cut.smt2.xz", Arrays.copyOf(pack("xz", "one"), 20))
            .add("good.smt2", "two");
    byte[] headers =
        joined(
            header("soft.smt2", LF_SYMLINK, 0),
            header("hard.smt2", LF_LINK, 0),
            header("bomb.smt2", LF_NORMAL, 257 << 20));
    byte[] tar = joined(pack("zst", headers), SuiteBuilder.zstdZeros(257), rest.as("tar.zst"));
    String link = " UNSUPPORTED the member is a link to '/etc/passwd', and is not followed";
    assertThat(texts("s.tar.zst", tar))
        .containsExactly(
            "soft.smt2" + link,
            "hard.smt2" + link,
            "bomb.smt2 " + TOO_LARGE,
            "..."
                + "x".repeat(95)
                + ".smt2 UNSUPPORTED the member passes the limit of 512 bytes in a path",
            "...deep.smt2 UNSUPPORTED the member passes the limit of 32 folders in a path",
            "cut.smt2.xz INVALID the xz file is cut short; copy it again",
            "good.smt2 two");
  }

  @ParameterizedTest
  @CsvSource({
    SIZE + ", 2, 'INVALID the member is damaged (its size or checksum is not the listed one)'",
    SIZE + ", 4, INVALID the member is cut short",
    SIZE + ", 300000000, '" + TOO_LARGE + "'",
    FLAGS + ", 1, UNSUPPORTED the member is encrypted",
    METHOD + ", 14, 'UNSUPPORTED the member is packed by zip''s method 14'",
    METHOD + ", 12, INVALID the member is damaged"
  })
  void aBadMemberOfAZipCostsOnlyItself(int field, int value, String refusal) throws IOException {
    byte[] zip = two.as("zip");
    ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(entries(zip).get(0) + field, value);
    assertThat(texts("s.zip", zip))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("a.smt2 " + refusal),
            second -> assertThat(second).isEqualTo("b.smt2 two"));
  }

  @Test
  void refusesABombByWhatItsHeadersClaim() throws IOException {
    assertRefused(
        "s.tgz",
        pack("gz", header("notes", LF_NORMAL, 7L << 30)),
        "s.tgz, at or after its member 'notes': the archive passes the limit of 4,29");
    assertRefused(
        "s.tzst",
        joined(
            pack("zst", header("name", LF_GNUTYPE_LONGNAME, 1L << 30)),
            SuiteBuilder.zstdZeros(1024)),
        "limit of 1,048,576 bytes of headers");
    SuiteBuilder many = new SuiteBuilder();
    for (int i = 0; i < 20; i++) {
      many.add(i + ".smt2", "");
    }
    byte[] zip = many.as("zip");
    for (int entry : entries(zip)) {
      ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + SIZE, 256 << 20);
    }
    assertRefused("s.zip", zip, "'16.smt2': the archive passes the limit of 4,29");
  }

  @Test
  void limitsTheNumberAndTheNamesOfMembers() throws IOException {
    Catalog many = new Catalog(file("s.tar", new byte[0]), "_lease");
    for (int i = 0; i < 250_000; i++) {
      many.enter("");
    }
    assertThatThrownBy(() -> many.enter("")).hasMessageContaining("limit of 250,000 members");
    Catalog wordy = new Catalog(file("s.tar", new byte[0]), "_lease");
    assertThatThrownBy(() -> wordy.enter("x".repeat(33 << 20)))
        .hasMessageContaining("limit of 33,554,432 bytes in its list of members");
  }

  @ParameterizedTest
  @CsvSource({"514, a", "1024, a", "1100, a", "1538, b", "2048, b"})
  void aCutTarIsRefusedWhereverTheCutIs(int end, String member) throws IOException {
    assertRefused(
        "s.tar",
        Arrays.copyOf(two.as("tar"), end),
        "s.tar, at or after its member '" + member + ".smt2': the tar archive is cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar.gz", "tar.xz", "tar.bz2", "tar.zst"})
  void anArchiveThatLacksItsLastBytesIsRefused(String kind) throws IOException {
    byte[] whole = two.as(kind);
    assertRefused("s." + kind, Arrays.copyOf(whole, whole.length - 3), "is cut short");
  }

  @Test
  void aDamagedHeaderOrDirectoryDropsNoMemberInSilence() throws IOException {
    byte[] tar = two.as("tar");
    tar[1024 + 3] = 'x';
    assertRefused("s.tar", tar, "'a.smt2': the tar archive is damaged (a header has the wrong");
    Arrays.fill(tar, 1024, 1536, (byte) 0);
    assertRefused("s.tar", tar, "'a.smt2': the tar archive is damaged");
    byte[] zip = two.as("zip");
    zip[entries(zip).get(1)] = 0;
    assertRefused("s.zip", zip, "s.zip: the zip archive is damaged (its list of members");
  }

  @Test
  void aTarThatChangesAfterItsListingGivesNoWrongScript() throws IOException {
    byte[] tar = two.as("tar");
    List<Member> members = new Archives("_lease").scripts(file("s.tar", tar)).orElseThrow();
    tar[512] = 'O';
    assertThatThrownBy(members.get(0)::read).hasMessageContaining("checksum is not the listed");
    byte[] packed = two.as("tar.xz");
    members = new Archives("_lease").scripts(file("s.txz", packed)).orElseThrow();
    packed[9] ^= 1;
    assertThatThrownBy(members.get(0)::read).hasMessageStartingWith("s.txz has changed");
  }

  private static void assertRefused(String name, byte[] bytes, String message) {
    assertThatThrownBy(() -> texts(name, bytes))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot read " + name)
        .hasMessageContaining(message);
  }

  /** Each script's path, and its text or its refusal. */
  private static List<String> texts(String name, byte[] bytes) throws IOException {
    List<String> texts = new ArrayList<>();
    List<Member> members = new Archives("_lease").scripts(file(name, bytes)).orElseThrow();
    for (Member member : members) {
      try {
        long length = member.unpackedLength();
        byte[] script = member.read();
        assertThat(script).hasSize((int) length);
        texts.add(member.name().text() + " " + new String(script, UTF_8));
      } catch (ScriptException e) {
        texts.add(member.name().text() + " " + e.kind() + " " + e.reason());
      }
    }
    members.forEach(Member::release);
    return texts;
  }

  private static GivenFile file(String name, byte[] bytes) {
    return new GivenFile(
        name, bytes.length, offset -> new ByteArrayInputStream(bytes, (int) offset, bytes.length));
  }

  /** Where the entries of a zip's directory begin. */
  private static List<Integer> entries(byte[] zip) {
    String text = new String(zip, ISO_8859_1);
    List<Integer> starts = new ArrayList<>();
    for (int at = text.indexOf("PK\1\2"); at >= 0; at = text.indexOf("PK\1\2", at + 1)) {
      starts.add(at);
    }
    return starts;
  }
}
