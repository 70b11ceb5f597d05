package org.megaspark.draw;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.megaspark.blend.MixSource;
import org.megaspark.box.BoxSource;
import org.megaspark.lift.LiftedSource;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;

/**
 * A source as bytes: a zero, the number of its kind, and its recipe. A box, of kind 0, is just its
 * region: one that opens with a zero has no slots, and so goes on with a zero for its key slots.
 */
public final class SourceCodec {
  private static final int HEADER_BYTES = 2;
  private static final Map<Integer, SourceKind> KINDS = new ConcurrentHashMap<>();

  static {
    register(BoxSource.KIND);
    register(MixSource.KIND);
    register(WeaveSource.KIND);
    register(LiftedSource.KIND);
  }

  private SourceCodec() {}

  static void register(SourceKind kind) {
    if (KINDS.putIfAbsent(kind.number(), kind) != null) {
      throw new IllegalStateException("Two kinds of row source have the number " + kind.number());
    }
  }

  static byte[] encode(RowSource source) {
    return encode(source.kind(), source.recipe());
  }

  public static byte[] encode(SourceKind kind, byte[] recipe) {
    int number = kind.number();
    return number == 0
        ? recipe
        : ByteBuffer.allocate(HEADER_BYTES + recipe.length)
            .put((byte) 0)
            .put((byte) number)
            .put(recipe)
            .array();
  }

  static RowSource decode(byte[] bytes) {
    return kind(bytes)
        .decode(number(bytes) == 0 ? bytes : Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length));
  }

  static SourceKind kind(byte[] bytes) {
    SourceKind kind = KINDS.get(number(bytes));
    if (kind == null) {
      throw new IllegalArgumentException(
          "Cannot read a row source of kind " + number(bytes) + ": it needs a newer megaspark");
    }
    return kind;
  }

  /** The number of the source's kind, also of one that this version lacks. */
  static int number(byte[] bytes) {
    return bytes[0] == 0 ? bytes[1] : 0;
  }
}
