package org.megaspark.flags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e6       | 1000000
          1E6       | 1000000
          1e+06     | 1000000
          2.5e6     | 2500000
          1,000     | 1000
          1,000,000 | 1000000
          12,345    | 12345
          1_000     | 1000
          1.5k      | 1500
          1e18      | 1000000000000000000
          """)
  void readsACountAsPeopleWriteIt(String text, long count) {
    assertThat(new Converters.Count().convert(text)).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,00         | a comma only parts groups of three digits
          1,5k         | a comma only parts groups of three digits
          0,001        | a comma only parts groups of three digits
          1000,000     | a comma only parts groups of three digits
          1,000,       | a comma only parts groups of three digits
          1.5          | not a positive whole number
          1.000.000    | not a positive whole number
          1e-3         | not a positive whole number
          1.2345e2     | not a positive whole number
          0e6          | not a positive whole number
          1e           | not a positive whole number
          1e9999999999 | not a positive whole number
          1e30         | too large: the most is 10^18
          """)
  void saysWhyACountIsRefused(String text, String cause) {
    assertThatThrownBy(() -> new Converters.Count().convert(text))
        .hasMessageStartingWith("'" + text + "' is ")
        .hasMessageContaining(cause);
  }
}
