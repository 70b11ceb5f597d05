package org.megaspark.region;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A region as bytes, for storage and transport. Counts are unsigned base-128 varints. An integer is
 * a varint {@code 2 * zigzag(value)}, or if large {@code 2 * length + 1} and its big-endian bytes.
 * A change to this layout is a change to the corpus format.
 */
public final class RegionCodec {
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int QUOTIENT = 2;
  private static final int READ = 3;
  private static final int CELL = 4;
  private static final int WITNESS = 5;

  // An output opens with a varint whose low two bits are one of these.
  private static final int SMALL_CONSTANT = 0;
  private static final int LARGE_CONSTANT = 1;
  private static final int REGISTER = 2;
  private static final int CELLS = 3;
  private static final int SMALL_BITS = 60;

  private RegionCodec() {}

  public static byte[] encode(Region region) {
    Writer out = new Writer();
    out.each(region.slots(), out::slot);
    out.count(region.keySlots());
    out.each(region.definitions().steps(), out::step);
    out.count(region.symbols());
    for (int symbol = 0; symbol < region.symbols(); symbol++) {
      out.output(region.output(symbol));
    }
    out.each(region.readings().steps(), out::step);
    return Arrays.copyOf(out.bytes, out.size);
  }

  public static Region decode(byte[] bytes) {
    Reader in = new Reader(ByteBuffer.wrap(bytes));
    return new Region(
        in.list(in::slot),
        in.count(),
        new Program(in.list(in::step)),
        in.list(in::output),
        new Program(in.list(in::step)));
  }

  private static final class Writer {
    private byte[] bytes = new byte[256];
    private int size;

    void put(int value) {
      if (size == bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * size);
      }
      bytes[size++] = (byte) value;
    }

    void count(long value) {
      long rest = value;
      for (; rest > 0x7F; rest >>>= 7) {
        put((int) rest | 0x80);
      }
      put((int) rest);
    }

    <T> void each(List<T> items, Consumer<T> write) {
      count(items.size());
      items.forEach(write);
    }

    void integer(BigInteger value) {
      if (value.bitLength() < SMALL_BITS) {
        count(zigzag(value) << 1);
        return;
      }
      byte[] large = value.toByteArray();
      count(2L * large.length + 1);
      for (byte part : large) {
        put(part);
      }
    }

    void slot(Slot slot) {
      integer(slot.range().low());
      integer(slot.range().high());
      integer(slot.seed());
      count(slot.reading());
    }

    void step(Step step) {
      if (step instanceof Step.Sum sum) {
        count(SUM);
        integer(sum.constant());
        each(sum.addends(), this::addend);
      } else if (step instanceof Step.Product product) {
        count(PRODUCT);
        count(product.left());
        count(product.right());
      } else if (step instanceof Step.Quotient quotient) {
        count(QUOTIENT);
        count(quotient.dividend());
        integer(quotient.divisor());
      } else if (step instanceof Step.Read read) {
        count(READ);
        count(read.symbol());
      } else if (step instanceof Step.Cell cell) {
        count(CELL);
        count(cell.symbol());
        each(cell.key(), register -> count(register));
      } else if (step instanceof Step.Witness witness) {
        count(WITNESS);
        count(witness.comparison());
        count(witness.position());
      }
    }

    void addend(Step.Addend addend) {
      integer(addend.coefficient());
      count(addend.register());
    }

    void output(Output output) {
      if (output instanceof Operand.Constant constant) {
        if (constant.value().bitLength() < SMALL_BITS) {
          count(zigzag(constant.value()) << 2 | SMALL_CONSTANT);
        } else {
          count(LARGE_CONSTANT);
          integer(constant.value());
        }
      } else if (output instanceof Operand.Register register) {
        count((long) register.number() << 2 | REGISTER);
      } else if (output instanceof Cells cells) {
        count(CELLS);
        output(cells.fallback());
        each(cells.entries(), this::entry);
      }
    }

    void entry(Cells.Entry entry) {
      each(entry.key(), this::output);
      output(entry.value());
    }

    private static long zigzag(BigInteger value) {
      return value.longValue() << 1 ^ value.longValue() >> 63;
    }
  }

  private record Reader(ByteBuffer bytes) {
    long varint() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes.get();
        value |= (part & 0x7FL) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }

    int count() {
      return Math.toIntExact(varint());
    }

    <T> List<T> list(Supplier<T> read) {
      int size = count();
      List<T> items = new ArrayList<>(Math.min(size, bytes.remaining()));
      for (int i = 0; i < size; i++) {
        items.add(read.get());
      }
      return items;
    }

    BigInteger integer() {
      long head = varint();
      if ((head & 1) == 0) {
        return unzigzag(head >>> 1);
      }
      byte[] large = new byte[Math.toIntExact(head >>> 1)];
      bytes.get(large);
      return new BigInteger(large);
    }

    Slot slot() {
      return new Slot(new Interval(integer(), integer()), integer(), count());
    }

    Step step() {
      int kind = count();
      return switch (kind) {
        case SUM -> new Step.Sum(integer(), list(() -> new Step.Addend(integer(), count())));
        case PRODUCT -> new Step.Product(count(), count());
        case QUOTIENT -> new Step.Quotient(count(), integer());
        case READ -> new Step.Read(count());
        case CELL -> new Step.Cell(count(), list(this::count));
        case WITNESS -> new Step.Witness(count(), count());
        default ->
            throw new IllegalArgumentException("Cannot decode a region: unknown step " + kind);
      };
    }

    Output output() {
      long head = varint();
      return switch ((int) head & 3) {
        case SMALL_CONSTANT -> new Operand.Constant(unzigzag(head >>> 2));
        case LARGE_CONSTANT -> new Operand.Constant(integer());
        case REGISTER -> new Operand.Register(Math.toIntExact(head >>> 2));
        default ->
            new Cells(operand(), list(() -> new Cells.Entry(list(this::operand), operand())));
      };
    }

    Operand operand() {
      return (Operand) output();
    }

    private static BigInteger unzigzag(long code) {
      return BigInteger.valueOf(code >>> 1 ^ -(code & 1));
    }
  }
}
