package org.megaspark.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.megaspark.term.Sort;

/**
 * The sorts of one layout as bytes. An enumeration's constructors are written once, however many
 * symbols have it, so one codec must write or read them all, in order.
 */
final class SortCodec {
  private static final List<Sort.Kind> KINDS = List.of(Sort.Kind.values());

  private final List<Sort> enumerations = new ArrayList<>();

  void write(DataOutput out, Sort sort) throws IOException {
    out.writeByte(KINDS.indexOf(sort.kind()));
    switch (sort.kind()) {
      case BOOL, INT, REAL -> {}
      case BIT_VECTOR -> out.writeInt(sort.width());
      case ENUMERATION -> writeEnumeration(out, sort);
      case DECLARED -> {
        writeName(out, sort.name());
        out.writeLong(sort.elements());
      }
      case ARRAY, FUNCTION -> {
        out.writeInt(sort.arguments().size());
        for (Sort argument : sort.arguments()) {
          write(out, argument);
        }
        write(out, sort.value());
      }
    }
  }

  Sort read(DataInput in) throws IOException {
    return switch (KINDS.get(in.readByte())) {
      case BOOL -> Sort.BOOL;
      case INT -> Sort.INT;
      case REAL -> Sort.REAL;
      case BIT_VECTOR -> Sort.bitVector(in.readInt());
      case ENUMERATION -> readEnumeration(in);
      case DECLARED -> Sort.declared(readName(in), in.readLong());
      case ARRAY -> Sort.array(readArguments(in), read(in));
      case FUNCTION -> Sort.function(readArguments(in), read(in));
    };
  }

  static void writeName(DataOutput out, String name) throws IOException {
    byte[] bytes = name.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readName(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }

  private void writeEnumeration(DataOutput out, Sort sort) throws IOException {
    int known = enumerations.indexOf(sort);
    out.writeInt(known);
    if (known < 0) {
      enumerations.add(sort);
      writeName(out, sort.name());
      out.writeInt(sort.constructors().size());
      for (String constructor : sort.constructors()) {
        writeName(out, constructor);
      }
    }
  }

  private Sort readEnumeration(DataInput in) throws IOException {
    int known = in.readInt();
    if (known >= 0) {
      return enumerations.get(known);
    }
    String name = readName(in);
    List<String> constructors = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      constructors.add(readName(in));
    }
    Sort sort = Sort.enumeration(name, constructors);
    enumerations.add(sort);
    return sort;
  }

  private List<Sort> readArguments(DataInput in) throws IOException {
    List<Sort> sorts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      sorts.add(read(in));
    }
    return sorts;
  }
}
