package org.megaspark.api;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.megaspark.term.Sort.BOOL;
import static org.megaspark.term.Sort.INT;
import static org.megaspark.term.Sort.REAL;

import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megaspark.model.Model;
import org.megaspark.term.Sort;
import org.megaspark.term.Symbol;
import org.megaspark.value.Ratio;
import org.megaspark.value.Value;

/** What a sample makes of Reals, constructors, elements and the tables of those. */
class MappingTest {
  private static final Sort COLOUR = Sort.enumeration("Colour", List.of("red", "green"));
  private static final Sort PRICES = Sort.array(List.of(REAL), REAL);

  private final Sample sample = sample();

  @Test
  void eachScalarHasItsOwnClass() {
    assertThat(sample.fraction("x")).isEqualTo(Fraction.of(2, -6)).hasToString("-1/3");
    assertThat(sample.fraction("x").toBigDecimal(new MathContext(2))).hasToString("-0.33");
    assertThat(sample.fraction("x").doubleValue()).isEqualTo(-1.0 / 3);
    assertThat(sample.constructor("c")).isEqualTo("green");
    assertThat(sample.element("u")).isEqualTo(7);
    assertThat(sample).isEqualTo(sample()).hasSameHashCodeAs(sample());
  }

  @Test
  void tablesOfTablesAreReadByTypedArguments() {
    Mapping green = sample.mapping("f").mapping("green", 7);

    assertThat(green.fraction(Fraction.of(1, 3))).isEqualTo(Fraction.of(5, 1));
    assertThat(green.fraction(2)).isEqualTo(green.fallback()).isEqualTo(Fraction.of(0, 1));
    assertThat(green.entries().keySet())
        .containsExactly(List.of(Fraction.of(1, 3)), List.of(Fraction.of(1, 2)));
    assertThat(sample.mapping("f").entries().keySet()).containsExactly(List.of("green", 7L));
    assertThat(sample.mapping("f").mapping("red", 7).entries()).isEmpty();
  }

  @Test
  void aTableOfIntegersIsStillATable() {
    assertThat(sample.asMap().get("set")).isEqualTo(sample.table("set"));
    assertThat(sample.table("set").at(1)).isEqualTo(1);
    assertThat(sample.mapping("set").bool(1)).isTrue();
  }

  @Test
  void aWrongSortIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.integer("u"))
        .withMessage("Cannot read 'u': it is not an Int");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.table("f"))
        .withMessageEndingWith("use mapping()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.mapping("f").at("blue", 7))
        .withMessage("Invalid argument: blue (allowed: a value of Colour)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sample.mapping("f").integer("red", 7))
        .withMessage("Cannot read a value of (Array Real Real) as an Int");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fraction.of(1, 0))
        .withMessage("Invalid denominator: 0 (allowed: any but 0)");
  }

  private static Sample sample() {
    Sort thing = Sort.declared("U");
    Sort function = Sort.function(List.of(COLOUR, thing), PRICES);
    Sort set = Sort.array(List.of(INT), BOOL);
    Value prices =
        PRICES
            .zero()
            .table()
            .with(List.of(Fraction.of(1, 2).ratio().key()), Ratio.of(ONE))
            .with(List.of(Fraction.of(1, 3).ratio().key()), Fraction.of(5, 1).ratio());
    return new Sample(
        List.of(
            new Symbol("x", REAL),
            new Symbol("c", COLOUR),
            new Symbol("u", thing),
            new Symbol("f", function),
            new Symbol("set", set)),
        Model.of(
            List.of(
                Fraction.of(-1, 3).ratio(),
                Value.of(1),
                Value.of(7),
                function.zero().table().with(List.of(ONE, BigInteger.valueOf(7)), prices),
                set.zero().table().with(List.of(ONE), Value.of(true)))));
  }
}
