package org.megaspark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Model;
import org.megaspark.script.ScriptReader;
import org.megaspark.term.Symbol;

class PeerTest {
  @Test
  void readsThePeersLinesAndRejectsCutOnes() throws Exception {
    String script =
        "(declare-const x Int) (declare-const p Bool) (declare-const a (Array Int Int))";
    List<Symbol> symbols = ScriptReader.read(script.getBytes(UTF_8)).formula().symbols();
    Model row = Peer.parse("12: a:[2,7,-1->(- 5),3->7,];x:-3;", symbols).orElseThrow();
    assertThat(row.scalar(0)).isEqualTo(-3);
    assertThat(row.scalar(1)).isZero();
    assertThat(row.table(2).fallback().number()).isEqualTo(7);
    assertThat(row.table(2).entries()).hasToString("{[-1]=-5}");
    assertThat(Peer.parse("13: p:1;x:-3", symbols)).isEmpty();
    assertThat(Peer.parse("14: x:many;", symbols)).isEmpty();
  }
}
