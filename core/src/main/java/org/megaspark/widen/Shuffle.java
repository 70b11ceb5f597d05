package org.megaspark.widen;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Random orders from the search's own generator. */
public final class Shuffle {
  private Shuffle() {}

  /** A new, modifiable list of the items in a random order. */
  public static <T> List<T> of(Collection<T> items, SplittableRandom random) {
    List<T> order = new ArrayList<>(items);
    for (int i = order.size() - 1; i > 0; i--) {
      Collections.swap(order, i, random.nextInt(i + 1));
    }
    return order;
  }

  /** One of the items, each as likely. */
  public static <T> T any(List<T> items, SplittableRandom random) {
    return items.get(random.nextInt(items.size()));
  }
}
