package org.megaspark.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.megaspark.column.NumberColumn;

/**
 * The constructors of an enumeration, as strings. A page has a dictionary of the names that it
 * uses, however many, so a row costs an index and never a copy of its name.
 */
final class NameEncoder implements Encoder {
  private final List<String> names;

  /** The present page: the constructors' numbers, which {@link #finish} turns into indices. */
  private int[] numbers = {};

  private int count;

  NameEncoder(List<String> names) {
    this.names = names;
  }

  @Override
  public void add(NumberColumn values, int added) {
    if (count + added > numbers.length) {
      numbers = Arrays.copyOf(numbers, Math.max(count + added, count + count / 2));
    }
    long[] longs = values.longs();
    for (int i = 0; i < added; i++) {
      numbers[count + i] = (int) longs[i];
    }
    count += added;
  }

  @Override
  public int held() {
    return Integer.BYTES * count;
  }

  @Override
  public void finish(PageBuffer page) {
    // One more than each constructor's place in the dictionary, or 0 if it has none yet.
    int[] places = new int[names.size()];
    int size = 0;
    for (int i = 0; i < count; i++) {
      int number = numbers[i];
      if (places[number] == 0) {
        places[number] = ++size;
        page.dictionary.addString(names.get(number).getBytes(UTF_8));
      }
      numbers[i] = places[number] - 1;
    }
    page.index(numbers, count, size);
    count = 0;
  }
}
