package org.megaspark.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FrameTest {
  @Test
  void noDamagedOrCutFrameIsAccepted() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Frame(Frame.Kind.REGION, "body").writeTo(new DataOutputStream(out));
    byte[] whole = out.toByteArray();
    assertThat(read(whole).text()).isEqualTo("body");

    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] damaged = whole.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      byte[] cut = Arrays.copyOf(whole, bit / 8);
      assertThatIOException().as("bit %d flipped", bit).isThrownBy(() -> read(damaged));
      assertThatIOException().as("cut at %d", cut.length).isThrownBy(() -> read(cut));
    }
  }

  private static Frame read(byte[] bytes) throws IOException {
    return Frame.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)));
  }
}
