package org.megaspark.ladder;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megaspark.circuit.Circuit;
import org.megaspark.circuit.CircuitBuilder;
import org.megaspark.random.SplitMix;
import org.megaspark.rung.Cursor;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;
import org.megaspark.simplify.Reduction;
import org.megaspark.work.Allowance;

/**
 * Independent parts side by side, and the variables that are computed from theirs. If all parts are
 * counted, their ranks are the digits of its own.
 */
public final class Joint implements Rung {
  static final int TAG = 3;

  private final List<Rung> parts;
  private final int[] variables;
  private final Circuit outputs;
  private final @Nullable BigInteger count;

  /** How many values each part's digit has; 0 if that is not known. */
  private final List<BigInteger> radices;

  private Joint(List<Rung> parts, List<BigInteger> radices, int[] variables, Circuit outputs) {
    this.parts = List.copyOf(parts);
    this.radices = List.copyOf(radices);
    this.variables = variables;
    this.outputs = outputs;
    count = radices.contains(ZERO) ? null : radices.stream().reduce(ONE, BigInteger::multiply);
  }

  /** A part with no compared variable counts as one solution, however it is drawn. */
  public static Rung of(
      List<Rung> parts,
      List<Reduction.Definition> definitions,
      int[] variables,
      IntPredicate compared,
      Allowance allowance) {
    CircuitBuilder builder =
        new CircuitBuilder(
            parts.stream().flatMapToInt(part -> Arrays.stream(part.variables())).toArray(),
            allowance);
    definitions.forEach(definition -> builder.define(definition.variable(), definition.value()));
    Arrays.stream(variables).forEach(builder::outputVariable);
    List<BigInteger> radices =
        parts.stream()
            .map(
                part ->
                    Arrays.stream(part.variables()).noneMatch(compared)
                        ? ONE
                        : Objects.requireNonNullElse(part.count(), ZERO))
            .toList();
    boolean addsNothing =
        parts.size() == 1
            && Arrays.equals(parts.get(0).variables(), variables)
            && !radices.get(0).equals(ONE);
    return addsNothing ? parts.get(0) : new Joint(parts, radices, variables, builder.build());
  }

  @Override
  public int[] variables() {
    return variables;
  }

  @Override
  public @Nullable BigInteger count() {
    return count;
  }

  @Override
  public double bits() {
    return IntStream.range(0, parts.size())
        .mapToDouble(i -> radices.get(i).equals(ONE) ? 0 : parts.get(i).bits())
        .sum();
  }

  @Override
  public List<String> methods() {
    return parts.stream().flatMap(part -> part.methods().stream()).toList();
  }

  @Override
  public Cursor open(int capacity) {
    return new Together(capacity);
  }

  @Override
  public void write(Packer out) {
    outputs.write(
        out.number(TAG)
            .list(parts, part -> part.write(out))
            .list(radices, out::big)
            .ints(variables));
  }

  static Joint read(Unpacker in) {
    return new Joint(in.list(() -> Rungs.read(in)), in.list(in::big), in.ints(), Circuit.read(in));
  }

  private final class Together implements Cursor {
    private final Cursor[] cursors;
    private final long[] sizes = radices.stream().mapToLong(BigInteger::longValue).toArray();
    private final long[][] registers;
    private final long[][] columns;
    private final long[] rests;
    private final long[] digits;

    Together(int capacity) {
      cursors = parts.stream().map(part -> part.open(capacity)).toArray(Cursor[]::new);
      registers =
          outputs.over(
              Arrays.stream(cursors)
                  .flatMap(cursor -> Arrays.stream(cursor.columns()))
                  .toArray(long[][]::new),
              capacity);
      columns =
          Arrays.stream(outputs.outputs())
              .mapToObj(register -> registers[register])
              .toArray(long[][]::new);
      rests = new long[capacity];
      digits = new long[capacity];
    }

    @Override
    public long[][] columns() {
      return columns;
    }

    @Override
    public void restart(long key) {
      for (int i = 0; i < cursors.length; i++) {
        cursors[i].restart(SplitMix.at(key, i));
      }
    }

    @Override
    public void draw(int rows, long @Nullable [] ranks) {
      if (ranks != null) {
        System.arraycopy(ranks, 0, rests, 0, rows);
      }
      for (int i = 0; i < cursors.length; i++) {
        boolean ranked = ranks != null && sizes[i] > 1;
        for (int row = 0; ranked && row < rows; row++) {
          long higher = rests[row] / sizes[i];
          digits[row] = rests[row] - higher * sizes[i];
          rests[row] = higher;
        }
        cursors[i].draw(rows, ranked ? digits : null);
      }
      outputs.run(registers, rows);
    }
  }
}
