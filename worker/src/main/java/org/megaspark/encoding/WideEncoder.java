package org.megaspark.encoding;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.megaspark.column.NumberColumn;

/** Integers past 64 bits: by a dictionary while they are few, and plainly after that. */
final class WideEncoder implements Encoder {
  static final int DECIMAL_BYTES = 16;

  /** About what the heap spends on a dictionary's entry. */
  private static final int ENTRY_BYTES = 128;

  private final int entryBytes;
  private final BiConsumer<BigInteger, Bytes> plain;
  private final Bytes bytes = new Bytes();
  private final Map<BigInteger, Integer> dictionary = new LinkedHashMap<>();
  private boolean indexing = true;

  private WideEncoder(int entryBytes, BiConsumer<BigInteger, Bytes> plain) {
    this.entryBytes = entryBytes;
    this.plain = plain;
  }

  /** Sixteen bytes of big-endian two's complement. */
  static WideEncoder decimal() {
    return new WideEncoder(
        ENTRY_BYTES,
        (value, out) -> {
          byte[] digits = value.toByteArray();
          out.addCopies(digits[0] >> 7, DECIMAL_BYTES - digits.length);
          out.addBytes(digits, 0, digits.length);
        });
  }

  /** So many bytes of a natural number, big-endian. */
  static WideEncoder unsigned(int length) {
    return new WideEncoder(
        ENTRY_BYTES + length,
        (value, out) -> {
          byte[] digits = value.toByteArray();
          int signBytes = value.bitLength() == length * Byte.SIZE ? 1 : 0;
          out.addCopies(0, length + signBytes - digits.length);
          out.addBytes(digits, signBytes, digits.length);
        });
  }

  /** Decimal digits behind their count. */
  static WideEncoder text() {
    return new WideEncoder(
        ENTRY_BYTES, (value, out) -> out.addString(value.toString().getBytes(US_ASCII)));
  }

  @Override
  public void add(NumberColumn values, int count) {
    for (int i = 0; i < count; i++) {
      BigInteger value = values.bigs()[i];
      if (indexing) {
        int index = dictionary.computeIfAbsent(value, unused -> dictionary.size());
        if (index < DICTIONARY_LIMIT) {
          bytes.addByte(index);
          continue;
        }
        abandonDictionary();
      }
      plain.accept(value, bytes);
    }
  }

  @Override
  public int held() {
    return bytes.size() + entryBytes * dictionary.size();
  }

  @Override
  public void finish(PageBuffer page) {
    if (indexing) {
      dictionary.keySet().forEach(value -> plain.accept(value, page.dictionary));
      page.index(bytes, dictionary.size());
    } else {
      page.borrow(bytes);
    }
    dictionary.clear();
    indexing = true;
  }

  private void abandonDictionary() {
    BigInteger[] values = dictionary.keySet().toArray(BigInteger[]::new);
    byte[] indices = Arrays.copyOf(bytes.array(), bytes.size());
    bytes.truncate(0);
    for (byte index : indices) {
      plain.accept(values[index & 0xff], bytes);
    }
    dictionary.clear();
    indexing = false;
  }
}
