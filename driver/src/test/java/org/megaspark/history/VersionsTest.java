package org.megaspark.history;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionsTest {
  @ParameterizedTest
  @CsvSource({
    "0.1.0, 0.2.0, true",
    "0.9.0, 0.10.0, true",
    "0.2.0-SNAPSHOT, 0.2.0, true",
    "unpackaged, 0.2.0, true",
    "0.2.0, 0.2.0, false",
    "0.10.0, 0.9.0, false",
    "unpackaged, unpackaged, false"
  })
  void versionsAreOrderedByTheirNumbers(String recorded, String current, boolean older) {
    assertThat(Versions.precedes(recorded, current)).isEqualTo(older);
  }
}
