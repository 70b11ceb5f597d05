package org.megaspark.column;

import static java.math.BigInteger.ONE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.megaspark.term.Sort;
import org.megaspark.term.TermText;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/**
 * Real, as {@code struct<numerator, denominator>}: in lowest terms, with a positive denominator.
 *
 * @param part the type of both
 */
record RealType(IntType part) implements ColumnType {

  @Override
  public Sort sort() {
    return Sort.REAL;
  }

  @Override
  public int bits() {
    return part.bits();
  }

  @Override
  public Column newColumn() {
    return new StructColumn(
        List.of("numerator", "denominator"), List.of(part.newColumn(), part.newColumn()));
  }

  /** The fraction as it is stored, even where that is not {@link #isCanonical}. */
  @Override
  public Value get(Column column, int index) {
    return new Ratio(numerators(column).get(index), denominators(column).get(index));
  }

  @Override
  public void set(Column column, int index, Value value) {
    numerators(column).set(index, value.ratio().numerator());
    denominators(column).set(index, value.ratio().denominator());
  }

  @Override
  public boolean fits(Column column, int from, int to) {
    return part.fits(numerators(column), from, to) && part.fits(denominators(column), from, to);
  }

  @Override
  public boolean isCanonical(Column column, int from, int to) {
    NumberColumn above = numerators(column);
    NumberColumn below = denominators(column);
    for (int index = from; index < to; index++) {
      boolean lowest =
          above.isWide()
              ? below.get(index).signum() > 0 && above.get(index).gcd(below.get(index)).equals(ONE)
              : below.longs()[index] > 0
                  && Divisors.greatestCommon(above.longs()[index], below.longs()[index]) == 1;
      if (!lowest) {
        return false;
      }
    }
    return true;
  }

  /** A fraction is a string even if it is whole, so that a field keeps one JSON type. */
  @Override
  public void appendJson(StringBuilder text, Value value, Notation notation) {
    String quote = notation.decimals().isEmpty() ? "\"" : notation.quote();
    appendCsv(text.append(quote), value, notation);
    text.append(quote);
  }

  @Override
  public void appendCsv(StringBuilder text, Value value, Notation notation) {
    Ratio ratio = value.ratio();
    if (notation.decimals().isEmpty()) {
      text.append(ratio);
    } else {
      BigDecimal divisor = new BigDecimal(ratio.denominator());
      text.append(
          new BigDecimal(ratio.numerator())
              .divide(divisor, notation.decimals().getAsInt(), RoundingMode.HALF_EVEN)
              .toPlainString());
    }
  }

  @Override
  public void appendSmtLib(StringBuilder text, Value value) {
    text.append(TermText.value(Sort.REAL, value));
  }

  @Override
  public void appendMegaSampler(StringBuilder text, Value value) {
    throw new IllegalArgumentException("MeGASampler's format has no Reals");
  }

  private static NumberColumn numerators(Column column) {
    return ((StructColumn) column).numbers(0);
  }

  private static NumberColumn denominators(Column column) {
    return ((StructColumn) column).numbers(1);
  }
}
