package org.megaspark.bench;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.draw.PackedSources;
import org.megaspark.region.Cells;
import org.megaspark.region.Interval;
import org.megaspark.region.Operand;
import org.megaspark.region.Output;
import org.megaspark.region.Program;
import org.megaspark.region.Region;
import org.megaspark.region.Slot;
import org.megaspark.region.Step;
import org.megaspark.region.Widths;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;

/** Plans made without a search, each for one kind of work on the drawing side. */
public enum Shape {
  /** Four columns of 150 values, in regions that do not meet. */
  DISJOINT(4, 100),
  /** The same regions, moved so that each shares over 80% of its rows with any other. */
  OVERLAPPING(4, 100),
  /** Random 64-bit values. */
  PLAIN(35, 1000),
  /** Half of the columns are sums of the other 50. */
  DEFINITIONS(100, 1000),
  /** Two functions, with 16 cells each. */
  TABLES(2, 1000),
  /** Columns that are 0 or 1, in regions of 32 rows. */
  BITS(8000, 3000);

  private static final int CELLS = 16;

  private final int columns;
  private final int count;

  Shape(int columns, int count) {
    this.columns = columns;
    this.count = count;
  }

  Layout layout() {
    if (this != TABLES) {
      List<Symbol> symbols =
          IntStream.range(0, columns)
              .mapToObj(column -> new Symbol("x" + column, Sort.INT))
              .toList();
      return Layout.of(symbols, Widths.uniform(columns, 64), List.of());
    }
    Sort function = Sort.function(List.of(Sort.INT), Sort.INT);
    return Layout.of(
        List.of(new Symbol("f", function), new Symbol("g", function)),
        Widths.uniform(2, 64),
        List.of());
  }

  /** Packed, as a job holds them. */
  PackedSources sources() {
    SplittableRandom random = new SplittableRandom(1);
    PackedSources sources = new PackedSources();
    IntStream.range(0, count).forEach(number -> sources.add(new BoxSource(region(number, random))));
    return sources;
  }

  private Region region(int number, SplittableRandom random) {
    return switch (this) {
      case DISJOINT ->
          box(
              Stream.generate(() -> slot(150L * number, 150L * number + 149))
                  .limit(columns)
                  .toList());
      case OVERLAPPING ->
          box(random.longs(columns, 0, 8).mapToObj(low -> slot(low, low + 149)).toList());
      case PLAIN -> box(slots(columns, 62, number, random));
      case DEFINITIONS -> definitions(slots(columns / 2, 50, number, random), random);
      case TABLES -> tables(slots(1 + 2 * CELLS, 60, number, random));
      case BITS -> bits(random);
    };
  }

  private static Region box(List<Slot> slots) {
    List<Operand.Register> outputs =
        IntStream.range(0, slots.size()).mapToObj(Operand.Register::new).toList();
    return new Region(slots, slots.size(), Program.EMPTY, outputs, Program.EMPTY);
  }

  private static Slot slot(long low, long high) {
    return new Slot(
        new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high)),
        BigInteger.valueOf(low),
        0);
  }

  /** The first slot keeps the regions apart. */
  private static List<Slot> slots(int count, int bits, long number, SplittableRandom random) {
    List<Slot> slots = new ArrayList<>(List.of(slot(number << 40, ((number + 1) << 40) - 100)));
    while (slots.size() < count) {
      slots.add(slot(-random.nextLong(1, 1L << bits), random.nextLong(1L << bits)));
    }
    return slots;
  }

  private Region definitions(List<Slot> slots, SplittableRandom random) {
    List<Step> sums = new ArrayList<>();
    while (slots.size() + sums.size() < columns) {
      sums.add(
          new Step.Sum(
              ONE,
              IntStream.range(0, slots.size())
                  .mapToObj(
                      slot -> new Step.Addend(BigInteger.valueOf(random.nextInt(1, 20)), slot))
                  .toList()));
    }
    List<Operand.Register> outputs =
        IntStream.range(0, columns).mapToObj(Operand.Register::new).toList();
    return new Region(slots, slots.size(), new Program(sums), outputs, Program.EMPTY);
  }

  private static Region tables(List<Slot> slots) {
    List<Step> keys = new ArrayList<>();
    List<List<Cells.Entry>> entries = List.of(new ArrayList<>(), new ArrayList<>());
    for (int cell = 0; cell < 2 * CELLS; cell++) {
      keys.add(new Step.Sum(BigInteger.valueOf(cell), List.of(new Step.Addend(ONE, 0))));
      Operand key = new Operand.Register(slots.size() + cell);
      entries.get(cell % 2).add(new Cells.Entry(List.of(key), new Operand.Register(1 + cell)));
    }
    List<Cells> outputs =
        entries.stream().map(cells -> new Cells(new Operand.Constant(ZERO), cells)).toList();
    return new Region(slots, slots.size(), new Program(keys), outputs, Program.EMPTY);
  }

  private Region bits(SplittableRandom random) {
    List<Output> outputs = new ArrayList<>();
    while (outputs.size() < columns) {
      outputs.add(new Operand.Constant(random.nextInt(10) == 0 ? ONE : ZERO));
    }
    List<Slot> slots = new ArrayList<>();
    for (int column : random.ints(0, columns).distinct().limit(5).toArray()) {
      outputs.set(column, new Operand.Register(slots.size()));
      slots.add(slot(0, 1));
    }
    return new Region(slots, slots.size(), Program.EMPTY, outputs, Program.EMPTY);
  }
}
