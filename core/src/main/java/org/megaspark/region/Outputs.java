package org.megaspark.region;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A region's output for each symbol, at one byte for a small constant: most are, in a big plan. */
final class Outputs {
  private static final byte OTHER = Byte.MIN_VALUE;
  private static final Operand[] SMALL =
      IntStream.range(0, 256)
          .mapToObj(code -> new Operand.Constant(BigInteger.valueOf((byte) code)))
          .toArray(Operand[]::new);

  private final byte[] codes;
  private final int[] otherSymbols;
  private final Output[] others;

  Outputs(List<? extends Output> outputs) {
    codes = new byte[outputs.size()];
    for (int symbol = 0; symbol < codes.length; symbol++) {
      codes[symbol] =
          outputs.get(symbol) instanceof Operand.Constant constant
                  && constant.value().bitLength() < Byte.SIZE
              ? constant.value().byteValue()
              : OTHER;
    }
    otherSymbols =
        IntStream.range(0, codes.length).filter(symbol -> codes[symbol] == OTHER).toArray();
    others = Arrays.stream(otherSymbols).mapToObj(outputs::get).toArray(Output[]::new);
  }

  int size() {
    return codes.length;
  }

  Output of(int symbol) {
    return codes[symbol] == OTHER
        ? others[Arrays.binarySearch(otherSymbols, symbol)]
        : SMALL[codes[symbol] & 0xFF];
  }
}
