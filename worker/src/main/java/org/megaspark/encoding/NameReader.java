package org.megaspark.encoding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.megaspark.term.Sort;

/** Turns the stored names of an enumeration's constructors back into their numbers. */
public final class NameReader {
  private static final int LONGEST_SHOWN = 60;

  private final Sort sort;
  private final Map<Binary, Integer> numbers = new HashMap<>();

  /** For a sort that is no enumeration, it knows no name. */
  public NameReader(Sort sort) {
    this.sort = sort;
    List<String> names = sort.constructors();
    for (int number = 0; number < names.size(); number++) {
      numbers.put(Binary.fromString(names.get(number)), number);
    }
  }

  int number(Binary name) {
    Integer number = numbers.get(name);
    if (number == null) {
      String shown = name.slice(0, Math.min(name.length(), LONGEST_SHOWN)).toStringUsingUTF8();
      throw new IllegalStateException("'" + shown + "' is no constructor of " + sort);
    }
    return number;
  }
}
