package org.megaspark.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.coverage.Coverage;
import org.megaspark.inspect.Samples;
import org.megaspark.inspect.Samples.Stretch;
import org.megaspark.model.Evaluator;
import org.megaspark.model.Model;
import org.megaspark.model.Valuation;
import org.megaspark.term.Term;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * What a bounded share of a formula's rows shows. It reads the first rows, which hold the seeds of
 * the regions, and then rows spread over the corpus, which it keeps for the plots.
 */
final class Survey {
  /** The coverage of the first {@code rows} rows. */
  record Step(long rows, double percent) {}

  private static final double STEP_GROWTH = 1.2;

  private final Evaluator evaluator;
  private final Coverage coverage;
  private final List<Step> curve = new ArrayList<>();
  private final List<Model> spread = new ArrayList<>();
  private final BitSet changed = new BitSet();
  private final List<Term> unflipped;
  private final BitSet seenTrue = new BitSet();
  private final BitSet seenFalse = new BitSet();
  private final @Nullable Extremes[] ranges;
  private @Nullable Model first;
  private long rows;
  private long unsound;

  private Survey(Samples samples, List<Term> atoms) {
    unflipped = new ArrayList<>(atoms);
    evaluator = new Evaluator(samples.formula());
    coverage = new Coverage(samples.formula());
    ranges = new Extremes[samples.formula().symbols().size()];
  }

  /** Surveys a formula that has rows, and watches these atoms. */
  static Survey of(Samples samples, List<Term> atoms, Budget budget) throws IOException {
    Survey survey = new Survey(samples, atoms);
    long head = Math.min(samples.rows(), budget.firstRows(samples.formula()));
    boolean holdsAll = samples.rows() <= budget.heldRows(samples.formula());
    samples.read(
        new Stretch(0, head, 1),
        row -> {
          survey.add(row);
          survey.extendCurve(head);
          return !holdsAll || survey.spread.add(row);
        });
    for (Stretch stretch :
        holdsAll ? List.<Stretch>of() : budget.spread(samples.formula(), samples.fileRows())) {
      int before = survey.spread.size();
      samples.read(stretch, survey.spread::add);
      for (int i = before; i < survey.spread.size(); i++) {
        if (stretch.from() + (i - before) * stretch.stride() >= head) {
          survey.add(survey.spread.get(i));
        }
      }
    }
    return survey;
  }

  /** A scalar, or the scalars in a table's cells, or if it has none in its default. */
  static Stream<Value> scalars(Value value) {
    if (value instanceof Table table) {
      return table.entries().isEmpty()
          ? scalars(table.fallback())
          : table.entries().values().stream().flatMap(Survey::scalars);
    }
    return Stream.of(value);
  }

  /** How many different rows were read. */
  long rows() {
    return rows;
  }

  /** How many of them do not satisfy the formula. */
  long unsound() {
    return unsound;
  }

  Coverage coverage() {
    return coverage;
  }

  List<Step> curve() {
    return curve;
  }

  /** Rows from all over the corpus, in order; never empty. */
  List<Model> spread() {
    return spread;
  }

  boolean changed(int symbol) {
    return changed.get(symbol);
  }

  /** The watched atoms that did not take both values. */
  List<Term> unflipped() {
    return unflipped;
  }

  /** The one value that such an atom had. */
  String outcome(Term atom) {
    return seenTrue.get(atom.id()) ? "true" : seenFalse.get(atom.id()) ? "false" : "undefined";
  }

  /** The least and greatest of a symbol's {@link #scalars}. */
  Extremes range(int symbol) {
    return requireNonNull(ranges[symbol]);
  }

  private void add(Model row) {
    rows++;
    Valuation valuation = evaluator.evaluate(row);
    unsound += valuation.holds() ? 0 : 1;
    coverage.add(valuation);
    unflipped.removeIf(atom -> flips(atom, valuation));
    if (first == null) {
      first = row;
    }
    for (int symbol = 0; symbol < ranges.length; symbol++) {
      if (!changed.get(symbol) && !row.value(symbol).equals(first.value(symbol))) {
        changed.set(symbol);
      }
      if (row.value(symbol) instanceof Table table) {
        for (Value value : scalars(table).toList()) {
          widen(symbol, value);
        }
      } else {
        widen(symbol, row.value(symbol));
      }
    }
  }

  /** Unlike coverage, this counts an atom also where the formula is decided without it. */
  private boolean flips(Term atom, Valuation valuation) {
    if (valuation.isDefined(atom)) {
      (valuation.is(atom, true) ? seenTrue : seenFalse).set(atom.id());
    }
    return seenTrue.get(atom.id()) && seenFalse.get(atom.id());
  }

  private void widen(int symbol, Value value) {
    Extremes range = ranges[symbol];
    ranges[symbol] = range == null ? new Extremes(value, value) : range.including(value);
  }

  private void extendCurve(long last) {
    if (curve.isEmpty()
        || rows == last
        || rows >= curve.get(curve.size() - 1).rows() * STEP_GROWTH) {
      curve.add(new Step(rows, coverage.percent()));
    }
  }
}
