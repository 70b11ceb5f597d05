package org.megaspark.blend;

import java.util.HashMap;
import java.util.Map;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.mix.Mix;
import org.megaspark.region.Region;
import org.megaspark.source.Reach;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;

/** A {@link Mix} as a source of rows. Each index gives one, which may be a repeat. */
public record MixSource(Mix mix) implements RowSource {
  public static final SourceKind KIND =
      new SourceKind() {
        @Override
        public int number() {
          return 1;
        }

        @Override
        public RowSource decode(byte[] recipe) {
          return new MixSource(Mix.decode(recipe));
        }
      };

  @Override
  public SourceKind kind() {
    return KIND;
  }

  @Override
  public long capacity() {
    return mix.capacity();
  }

  @Override
  public RowSize rowSize() {
    Map<Integer, Integer> cells = new HashMap<>();
    int registers = 0;
    for (Region box : mix.boxes()) {
      RowSize size = new BoxSource(box).rowSize();
      size.cells().forEach((symbol, count) -> cells.merge(symbol, count, Math::max));
      registers = Math.max(registers, size.registers());
    }
    mix.fields()
        .tables()
        .forEach(table -> cells.merge(table.symbol(), table.cells().size(), Math::max));
    return new RowSize(cells, registers);
  }

  @Override
  public boolean mayRepeat() {
    return true;
  }

  @Override
  public Reach reach() {
    boolean ranked = mix.solutions() != null && mix.even().ranks() > 0;
    return new Reach(
        mix.solutions(),
        mix.listsAll(),
        mix.bits(),
        mix.fresh(),
        ranked ? 1 - 1.0 / Mix.PERIOD : 0);
  }

  @Override
  public byte[] recipe() {
    return mix.encode();
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    return new MixKernel(mix, layout, key);
  }
}
