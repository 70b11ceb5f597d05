package org.megaspark.blend;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.mix.Mix;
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
    mix.fields().tables().forEach(table -> cells.put(table.symbol(), table.cells().size()));
    return RowSize.most(
        Stream.concat(
                Stream.of(new RowSize(cells, 0)),
                mix.boxes().stream().map(box -> new BoxSource(box).rowSize()))
            .toList());
  }

  @Override
  public boolean mayRepeat() {
    return mix.rankedShare() < 1;
  }

  @Override
  public Reach reach() {
    return new Reach(
        mix.solutions(),
        mix.listsAll(),
        mix.bits(),
        mix.fresh(),
        mix.rankedShare(),
        mix.manner().isUniform());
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
