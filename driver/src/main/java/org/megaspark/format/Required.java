package org.megaspark.format;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parts without which a document is damaged. A file that someone has edited can lack any. */
final class Required {
  private Required() {}

  static void fields(@Nullable Object... values) {
    if (Arrays.stream(values).anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("a field is missing");
    }
  }

  static void elements(List<?> list) {
    fields(list);
    fields(list.toArray());
  }
}
