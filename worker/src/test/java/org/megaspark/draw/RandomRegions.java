package org.megaspark.draw;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.model.Model;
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
import org.megaspark.value.Numbers;

/**
 * A seeded region with slots of all sizes, definitions, wide columns and tables; and its layout.
 */
public final class RandomRegions {
  private static final int[] BITS = {1, 1, 2, 3, 7, 9, 20, 31, 45, 61, 62, 63, 64, 65, 100, 130};

  private final SplittableRandom random;
  private final List<Slot> slots = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  public RandomRegions(long randomSeed) {
    random = new SplittableRandom(randomSeed);
    int largest = 1 + random.nextInt(BITS.length);
    slots.add(new Slot(Interval.BIT, Numbers.bit(random.nextBoolean()), 0));
    for (int left = random.nextInt(6); left > 0; left--) {
      slots.add(random.nextInt(slots.size() + 1), slot(BITS[random.nextInt(largest)]));
    }
    for (int left = random.nextInt(6); left > 0; left--) {
      define(random.nextInt(4) == 0 ? new Step.Product(register(), register()) : sum());
    }
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      switch (random.nextInt(6)) {
        case 0 -> addConstant();
        case 1 -> addTable();
        case 2 -> addThroughOverflow();
        case 3 -> add(Sort.BOOL, bit(), 64);
        default -> addRegister(register());
      }
    }
  }

  public Region region() {
    return new Region(slots, slots.size(), new Program(steps), outputs, Program.EMPTY);
  }

  public Layout layout() {
    return Layout.of(symbols, new Widths(widths), List.of());
  }

  /** The first rows of a list of regions, in the schedule's order. */
  public static List<Model> rows(List<Region> regions, Layout layout, long most) {
    List<Model> rows = new ArrayList<>();
    draw(regions, layout, most, batch -> rows.addAll(models(batch)));
    return rows;
  }

  public static void draw(List<Region> regions, Layout layout, long most, Drawer.Sink sink) {
    PackedSources sources = sources(regions);
    SourceSizes sizes = new SourceSizes(sources, layout);
    Schedule schedule = new Schedule(new long[regions.size()], sizes.capacities());
    new Drawer(sources, layout, 1, sizes.workingCells()).draw(schedule, 0, most, sink);
  }

  public static PackedSources sources(List<Region> regions) {
    PackedSources sources = new PackedSources();
    regions.forEach(region -> sources.add(new BoxSource(region)));
    return sources;
  }

  public static List<Model> models(Batch batch) {
    List<Model> models = new ArrayList<>();
    for (int row = 0; row < batch.rows(); row++) {
      models.add(batch.model(row));
    }
    return models;
  }

  /** A region whose symbols are its slots. */
  public static Region box(List<Slot> slots, int keySlots) {
    List<Output> outputs = new ArrayList<>();
    slots.forEach(slot -> outputs.add(new Operand.Register(outputs.size())));
    return new Region(slots, keySlots, Program.EMPTY, outputs, Program.EMPTY);
  }

  public static Slot slot(long low, long high) {
    BigInteger least = BigInteger.valueOf(low);
    return new Slot(new Interval(least, BigInteger.valueOf(high)), least, 0);
  }

  /** The Ints x0, x1, ..., all of one width. */
  public static Layout ints(int count, int bits, String... distinctOn) {
    List<Symbol> symbols = new ArrayList<>();
    while (symbols.size() < count) {
      symbols.add(new Symbol("x" + symbols.size(), Sort.INT));
    }
    return Layout.of(symbols, Widths.uniform(count, bits), List.of(distinctOn));
  }

  private Slot slot(int bits) {
    Interval whole = Interval.signed(bits);
    BigInteger low =
        random.nextBoolean() ? whole.low() : Numbers.between(whole.low(), ONE.negate(), random);
    BigInteger high =
        random.nextBoolean() ? whole.high() : Numbers.between(ZERO, whole.high(), random);
    BigInteger shift = random.nextInt(4) == 0 ? number() : ZERO;
    Interval range = new Interval(low, high).plus(Interval.point(shift));
    return new Slot(range, Numbers.between(range.low(), range.high(), random), 0);
  }

  private BigInteger number() {
    Interval range = Interval.signed(BITS[random.nextInt(1 + random.nextInt(BITS.length))]);
    return Numbers.between(range.low(), range.high(), random);
  }

  private Step sum() {
    List<Step.Addend> addends = new ArrayList<>();
    for (int left = 1 + random.nextInt(11); left > 0; left--) {
      addends.add(new Step.Addend(number(), register()));
    }
    return new Step.Sum(number(), addends);
  }

  private int register() {
    return random.nextInt(slots.size() + steps.size());
  }

  private Operand bit() {
    return new Operand.Register(slots.stream().map(Slot::range).toList().indexOf(Interval.BIT));
  }

  private int define(Step step) {
    steps.add(step);
    return slots.size() + steps.size() - 1;
  }

  private void addConstant() {
    BigInteger value = number();
    add(Sort.INT, new Operand.Constant(value), value.bitLength() + 1);
  }

  private void addRegister(int register) {
    add(Sort.INT, new Operand.Register(register), bits(register));
  }

  /** A value that fits its column, reached through one that is far too large for it. */
  private void addThroughOverflow() {
    int source = register();
    BigInteger huge = ONE.shiftLeft(70).add(number());
    int large = define(new Step.Sum(ZERO, List.of(new Step.Addend(huge, source))));
    Step.Addend back = new Step.Addend(ONE.subtract(huge), source);
    int result = define(new Step.Sum(ZERO, List.of(new Step.Addend(ONE, large), back)));
    add(Sort.INT, new Operand.Register(result), bits(source));
  }

  private void addTable() {
    boolean flags = random.nextBoolean();
    boolean binary = random.nextBoolean();
    int index = register();
    int bits = bits(index) + 3;
    List<Cells.Entry> entries = new ArrayList<>();
    for (int cell = random.nextInt(5); cell < 4; cell++) {
      Operand key =
          new Operand.Register(
              define(new Step.Sum(BigInteger.valueOf(cell), List.of(new Step.Addend(ONE, index)))));
      int value = register();
      bits = Math.max(bits, bits(value));
      Operand held = flags ? bit() : new Operand.Register(value);
      entries.add(
          new Cells.Entry(
              binary ? List.of(key, bit()) : List.of(key),
              random.nextInt(4) == 0
                  ? new Operand.Constant(Numbers.bit(random.nextBoolean()))
                  : held));
    }
    List<Sort> arguments = binary ? List.of(Sort.INT, Sort.BOOL) : List.of(Sort.INT);
    Operand fallback = random.nextInt(4) == 0 ? bit() : new Operand.Constant(ZERO);
    add(Sort.function(arguments, flags ? Sort.BOOL : Sort.INT), new Cells(fallback, entries), bits);
  }

  private int bits(int register) {
    Interval bounds = region().bounds()[register];
    return 1 + Math.max(bounds.low().bitLength(), bounds.high().bitLength());
  }

  private void add(Sort sort, Output output, int bits) {
    symbols.add(new Symbol("s" + symbols.size(), sort));
    outputs.add(output);
    widths.add(Math.max(bits, 64));
  }
}
