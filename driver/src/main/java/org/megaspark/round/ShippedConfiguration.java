package org.megaspark.round;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The driver's Hadoop settings, for a task to reach one store with. Local files need none, which
 * saves each small job the sending and parsing of a thousand settings.
 */
public final class ShippedConfiguration implements Serializable {
  private static final long serialVersionUID = 1;

  private final String[] keysAndValues;

  /** {@code qualified} is a path in the store, with its scheme. */
  public ShippedConfiguration(Configuration configuration, Path qualified) {
    List<String> flat = new ArrayList<>();
    if (!"file".equals(qualified.toUri().getScheme())) {
      configuration.forEach(entry -> flat.addAll(List.of(entry.getKey(), entry.getValue())));
    }
    keysAndValues = flat.toArray(String[]::new);
  }

  public Configuration open() {
    Configuration configuration = new Configuration(false);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      configuration.set(keysAndValues[i], keysAndValues[i + 1]);
    }
    return configuration;
  }
}
