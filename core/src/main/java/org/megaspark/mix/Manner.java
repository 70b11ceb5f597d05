package org.megaspark.mix;

import java.util.List;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;

/**
 * How a {@link Mix} deals its rows, and what is known of them.
 *
 * @param isUniform whether all rows are even ones, and come before those of any region
 * @param strata how many mixes may be drawn side by side, and so share the memory
 */
public record Manner(boolean isUniform, int strata, List<Component> components) {
  public static final Manner USUAL = new Manner(false, 1, List.of());

  public Manner with(List<Component> known) {
    return new Manner(isUniform, strata, known);
  }

  /** The usual one takes no bytes. */
  void write(Packer out) {
    if (!equals(USUAL)) {
      out.number(isUniform ? 1 : 0)
          .number(strata)
          .list(components, component -> component.write(out));
    }
  }

  static Manner read(Unpacker in) {
    return in.hasMore()
        ? new Manner(in.number() == 1, in.integer(), in.list(() -> Component.read(in)))
        : USUAL;
  }
}
