package org.megaspark.job;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.megaspark.inspect.Inspected.output;
import static org.megaspark.inspect.Inspected.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.megaspark.api.Options;
import org.megaspark.api.Sample;
import org.megaspark.api.Sampler;
import org.megaspark.inspect.Inspected;

/** Bit-vectors of each kind of column, and a memory, through the commands and the API. */
@Timeout(180)
class BitVectorJobTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String BUS =
      """
      (declare-const op (_ BitVec 8))(declare-const addr (_ BitVec 64))
      (declare-const line (_ BitVec 200))(declare-const mem (Array (_ BitVec 64) (_ BitVec 8)))
      (assert (bvult op #x04))
      (assert (and (= ((_ extract 11 0) addr) #x000) (bvugt addr #x7000000000000000)))
      (assert (= ((_ extract 199 196) line) #xf))
      (assert (= (select mem addr) (bvadd op #x01)))
      (assert (bvugt (select mem #x7000000000000010) #x80))
      """;

  @TempDir Path folder;

  @Test
  void aCorpusIsSampledExtendedVerifiedAndExported() throws IOException {
    Path corpus =
        Inspected.sample(folder, Map.of("bus", BUS), "--samples=1500", "--time-limit=20s");
    String first = output("export", corpus, "--format=jsonl");
    assertThat(run("sample", "--out", corpus, "--more=1000").code()).isZero();

    assertThat(run("verify", corpus).out()).contains("2,500 rows", "no fault");
    JsonNode columns = JSON.readTree(corpus.resolve("bus/manifest.json").toFile()).get("columns");
    assertThat(columns.findValuesAsText("bits")).containsExactly("8", "64", "200", "64");
    String all = output("export", corpus, "--format=jsonl");
    assertThat(all).startsWith(first);
    assertThat(all.lines().distinct()).hasSize(2500);
    int high = 0;
    for (String line : all.lines().toList()) {
      high += check(JSON.readTree(line)).testBit(63) ? 1 : 0;
    }
    assertThat(high).as("addresses past a signed long").isBetween(1000, 2499);
    assertThat(output("export", corpus, "--format=csv-hex").lines().skip(1))
        .allMatch(line -> line.matches("0x0[0-3],0x[7-9a-f]\\w{12}000,0xf\\w{49},\".*0x.*\""));
    assertThat(output("regions", corpus)).contains("\n  addr[11:0] = 0\n");
  }

  @Test
  void coverageCountsEveryBitOfAWideSymbol() throws IOException {
    String script =
        "(declare-const kind (_ BitVec 2))(declare-const w (_ BitVec 200))(assert (distinct kind #b11))"
            + "(assert (= ((_ extract 139 130) w) #b0000011111))";
    Path corpus = Inspected.sample(folder, Map.of("f", script), "--samples=500");

    assertThat(run("coverage", corpus, "--rows=1").out())
        .contains("reachable: 0-129, 140-199 of w", "reachable: kind = #b");
    assertThat(run("coverage", corpus, "--require=100").out())
        .contains("Cross coverage: 100", "(192 of 192; 0 undecided;");
    assertThat(run("coverage", corpus, "--rows=1", "--require=100").code()).isNotZero();
  }

  @Test
  void theApiGivesNumbersBitsAndTables() {
    List<Sample> samples = Sampler.parse(BUS).stream(50).toList();

    assertThat(samples)
        .hasSize(50)
        .allSatisfy(
            sample -> {
              assertThat(sample.table("mem").at(sample.integer("addr")))
                  .isEqualTo(sample.longValue("op") + 1);
              assertThat(sample.bits("addr", 63, 0))
                  .isEqualTo(sample.signed("addr").longValueExact());
              assertThat(sample.bits("line", 199, 196)).isEqualTo(15);
              assertThat(sample.signed("line")).isNegative();
              assertThat(sample.width("line")).isEqualTo(200);
            });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> samples.get(0).bits("line", 64, 0))
        .withMessage("Invalid bits of 'line': 64:0 (allowed: up to 64 within 199:0)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> samples.get(0).width("mem"))
        .withMessage("Cannot read 'mem': it is not a bit-vector");
  }

  @Test
  void sharesAndBalanceTakeBitVectors() {
    Options options = Options.defaults().balance("op").share("(bvsge addr (_ bv0 64))", 75);

    assertThat(
            Sampler.parse(BUS).with(options).stream(160)
                .collect(
                    groupingBy(
                        row -> row.integer("op") + ":" + row.bits("addr", 63, 63), counting())))
        .hasSize(8)
        .allSatisfy((kind, rows) -> assertThat(rows).isEqualTo(kind.endsWith(":0") ? 30 : 10));
  }

  @Test
  void distinctOnABitVectorExhaustsItsValues() {
    assertThat(
            Sampler.parse(BUS).with(Options.defaults().distinctOn("op")).stream(100)
                .map(row -> row.longValue("op")))
        .containsExactlyInAnyOrder(0L, 1L, 2L, 3L);
  }

  @Test
  void theExampleGivesLegalBursts() {
    List<String> lines =
        output("sample", "../examples/axi-burst.smt2", "--samples=200").lines().skip(1).toList();

    assertThat(lines).hasSize(200).doesNotHaveDuplicates();
    assertThat(lines.stream().map(line -> line.split(",", -1)).filter(row -> row[3].equals("1")))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              int size = Integer.parseInt(row[2]);
              long start = (Long.parseLong(row[0]) % 4096) >> size << size;
              assertThat(start + ((Long.parseLong(row[1]) + 1) << size)).isLessThanOrEqualTo(4096);
            });
  }

  /** Judges a row with no code of the product's, and returns its address. */
  private static BigInteger check(JsonNode row) {
    BigInteger address = row.get("addr").bigIntegerValue();
    JsonNode entries = row.at("/mem/entries");
    List<BigInteger> keys =
        entries.findValues("arg0").stream().map(JsonNode::bigIntegerValue).toList();

    assertThat(address.getLowestSetBit()).isGreaterThanOrEqualTo(12);
    assertThat(row.get("line").bigIntegerValue().shiftRight(196)).isEqualTo(15);
    assertThat(keys).isSorted().allMatch(key -> key.signum() > 0);
    JsonNode cell =
        keys.contains(address)
            ? entries.get(keys.indexOf(address)).get("value")
            : row.at("/mem/default");
    assertThat(cell.asInt()).isEqualTo(row.get("op").asInt() + 1).isBetween(1, 4);
    return address;
  }
}
