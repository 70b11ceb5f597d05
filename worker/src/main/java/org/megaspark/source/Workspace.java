package org.megaspark.source;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The working memory of one thread's kernels, kept from run to run so that they allocate none. */
public final class Workspace {
  private final int capacity;
  private final Map<Class<?>, Object> parts = new HashMap<>();

  /** {@code capacity} is that of the batch which the kernels fill. */
  public Workspace(int capacity) {
    this.capacity = capacity;
  }

  /** The one object of this type. The first call has it made, for the batch's capacity. */
  public <T> T part(Class<T> type, IntFunction<T> make) {
    Object part = parts.get(type);
    if (part == null) {
      part = make.apply(capacity);
      parts.put(type, part);
    }
    return type.cast(part);
  }
}
