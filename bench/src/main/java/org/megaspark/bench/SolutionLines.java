package org.megaspark.bench;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.judge.Judge;
import org.megaspark.region.Widths;
import org.megaspark.script.Script;

/**
 * Another sampler's rows for a DIMACS file, as lines like {@code 1 -2 3 0}. A row counts if it
 * satisfies the formula, and differs from all earlier ones on the sampling set. A variable that a
 * line lacks is false. A last line with no end was cut off, and is passed over.
 */
final class SolutionLines {
  private final int variables;
  private final int[] compared;
  private final int kept;
  private final Judge judge;
  private final Batch batch;
  private final Set<BitSet> distinct = new HashSet<>();
  private final List<BitSet> first = new ArrayList<>();
  private long lines;
  private long rejected;
  private long needed;

  private SolutionLines(Script script, int kept) {
    variables = script.formula().symbols().size();
    Layout layout =
        Layout.of(
            script.formula().symbols(), Widths.uniform(variables, Long.SIZE), script.samplingSet());
    compared = layout.compared();
    this.kept = kept;
    judge = new Judge(script.formula());
    batch = new Batch(layout, variables);
  }

  /** Reads all lines, and keeps the first {@code kept} rows that count. */
  static SolutionLines read(InputStream in, Script script, int kept) throws IOException {
    SolutionLines all = new SolutionLines(script, kept);
    byte[] buffer = new byte[1 << 16];
    Line line = all.new Line();
    for (int length; (length = in.read(buffer)) >= 0; ) {
      for (int at = 0; at < length; at++) {
        line.take(buffer[at]);
      }
    }
    all.settle();
    return all;
  }

  /** The true variables of a row of Bools, from 0. */
  static BitSet row(Batch batch, int row, int variables) {
    BitSet values = new BitSet(variables);
    IntStream.range(0, variables)
        .filter(variable -> batch.values(variable).longs()[row] != 0)
        .forEach(values::set);
    return values;
  }

  long distinct() {
    return distinct.size();
  }

  /** The lines that are malformed, or no solution. */
  long rejected() {
    return rejected;
  }

  /** The lines up to the last that counts. */
  long needed() {
    return needed;
  }

  List<BitSet> first() {
    return List.copyOf(first);
  }

  private void settle() {
    BitSet wrong = new BitSet();
    judge.check(batch, new BitSet(), wrong::set);
    rejected += wrong.cardinality();
    for (int row = wrong.nextClearBit(0); row < batch.rows(); row = wrong.nextClearBit(row + 1)) {
      BitSet key = new BitSet(compared.length);
      for (int i = 0; i < compared.length; i++) {
        key.set(i, batch.values(compared[i]).longs()[row] != 0);
      }
      if (distinct.add(key)) {
        needed = batch.position(row);
        if (first.size() < kept) {
          first.add(row(batch, row, variables));
        }
      }
    }
    batch.truncate(0);
  }

  /** The line in hand. A sampler writes gigabytes of them, so no text is made of it. */
  private final class Line {
    private final BitSet values = new BitSet();
    private long number = -1;
    private boolean isNegative;
    private boolean hasEnded;
    private boolean isMalformed;

    void take(byte character) {
      if (character >= '0' && character <= '9') {
        number = Math.min(variables + 1L, 10 * Math.max(0, number) + character - '0');
      } else if (character == '-' && number < 0 && !isNegative) {
        isNegative = true;
      } else if (character == ' ' || character == '\n') {
        endWord();
        if (character == '\n') {
          endLine();
        }
      } else {
        isMalformed = true;
      }
    }

    private void endWord() {
      isMalformed |= number < 0 ? isNegative : hasEnded || number > variables;
      hasEnded |= number == 0;
      if (number > 0 && !isNegative) {
        values.set((int) number - 1);
      }
      number = -1;
      isNegative = false;
    }

    private void endLine() {
      lines++;
      if (isMalformed || !hasEnded) {
        rejected++;
      } else {
        for (int variable = 0; variable < variables; variable++) {
          batch.values(variable).longs()[batch.rows()] = values.get(variable) ? 1 : 0;
        }
        batch.extend(1, lines);
        if (batch.rows() == batch.capacity()) {
          settle();
        }
      }
      values.clear();
      hasEnded = false;
      isMalformed = false;
    }
  }
}
