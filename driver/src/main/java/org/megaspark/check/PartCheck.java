package org.megaspark.check;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Batch;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.column.ColumnType.Notation.Integers;
import org.megaspark.column.Layout;
import org.megaspark.judge.FormatCheck;
import org.megaspark.judge.Judge;
import org.megaspark.model.Model;
import org.megaspark.parquet.BatchReader;
import org.megaspark.parquet.DamagedRowsException;
import org.megaspark.round.Tasks;
import org.megaspark.term.Sort;

/**
 * Checks one file's rows as they are read. A file that cannot be read is a fault, not a failed
 * task.
 */
final class PartCheck {
  private static final int LONGEST_ROW_TEXT = 200;

  /** The first row with some fault, and how many more have it. */
  private record Occurrences(String first, long more) {}

  private final Part part;
  private final Layout layout;

  /** Then a row that is not canonical may divide by zero, and is not judged. */
  private final boolean hasReals;

  private final Judge judge;
  private final Consumer<String> faults;
  private final Map<String, Occurrences> byFault = new LinkedHashMap<>();
  private @Nullable BatchReader reader;

  PartCheck(FormulaFiles files, Part part, Consumer<String> faults) throws IOException {
    this.part = part;
    this.faults = faults;
    layout = files.layout();
    hasReals =
        layout.symbols().stream().anyMatch(symbol -> symbol.sort().scalars().contains(Sort.REAL));
    judge = new Judge(files.formula());
    try {
      reader = files.open(part);
    } catch (IOException e) {
      report(e);
    }
  }

  /** Checks and returns the next rows; null at the end, when all faults have been reported. */
  @Nullable Batch next() throws IOException {
    if (reader == null) {
      return null;
    }
    Tasks.stopIfKilled();
    try {
      Batch batch = reader.next();
      if (batch != null) {
        check(batch);
        return batch;
      }
    } catch (IOException e) {
      report(e);
    }
    byFault.forEach(
        (fault, met) ->
            faults.accept(
                met.first() + (met.more() == 0 ? "" : "; so too " + met.more() + " more")));
    close();
    return null;
  }

  void close() throws IOException {
    BatchReader open = reader;
    reader = null;
    if (open != null) {
      open.close();
    }
  }

  private void report(IOException failure) {
    faults.accept(
        failure instanceof DamagedRowsException damaged
            ? part.name() + " " + damaged.damage() + "; " + damaged.damage().remedy()
            : part.name() + " cannot be read: " + failure.getMessage());
  }

  private void check(Batch batch) {
    BitSet wrong = new BitSet();
    BitSet malformed = FormatCheck.notCanonical(batch, layout);
    judge.check(batch, hasReals ? malformed : new BitSet(), wrong::set);
    count(batch, wrong, "does not satisfy the formula");
    count(batch, FormatCheck.outOfRange(batch, layout), "has a value outside its symbol's bits");
    count(
        batch,
        malformed,
        hasReals
            ? "has a fraction or a table that is not canonical"
            : "has a table that is not canonical");
  }

  private void count(Batch batch, BitSet failing, String fault) {
    if (failing.isEmpty()) {
      return;
    }
    int row = failing.nextSetBit(0);
    Occurrences met = byFault.get(fault);
    if (met == null) {
      String values = text(batch.model(row));
      String shown =
          values.length() > LONGEST_ROW_TEXT
              ? values.substring(0, LONGEST_ROW_TEXT) + "..."
              : values;
      met =
          new Occurrences(
              "%s: row %d %s: %s".formatted(part.name(), batch.position(row), fault, shown), -1);
    }
    byFault.put(fault, new Occurrences(met.first(), met.more() + failing.cardinality()));
  }

  /** A value alone shows a constructor, or a key that is a Real, only as a code. */
  private String text(Model row) {
    StringJoiner values = new StringJoiner(", ", "[", "]");
    for (int symbol = 0; symbol < row.size(); symbol++) {
      StringBuilder text = new StringBuilder();
      if (layout.sort(symbol).scalars().stream()
          .anyMatch(part -> part.isReal() || part.isNumbered())) {
        layout.type(symbol).appendCsv(text, row.value(symbol), Notation.exact(Integers.NUMBERS));
      } else {
        text.append(row.value(symbol));
      }
      values.add(text);
    }
    return values.toString();
  }
}
