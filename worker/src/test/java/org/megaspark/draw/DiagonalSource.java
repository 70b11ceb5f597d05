package org.megaspark.draw;

import java.nio.ByteBuffer;
import java.util.Map;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;
import org.megaspark.source.Workspace;

/**
 * A second kind of source, for two Ints: the points (p, p) from {@code first} on. It is added as
 * any kind would be, with a recipe, a kernel and a line for the codec.
 *
 * @param wasteful whether each point has two indices, and every third index gives no row
 */
public record DiagonalSource(long first, long points, boolean wasteful) implements RowSource {
  private static final SourceKind KIND =
      new SourceKind() {
        @Override
        public int number() {
          return 127;
        }

        @Override
        public RowSource decode(byte[] recipe) {
          ByteBuffer in = ByteBuffer.wrap(recipe);
          return new DiagonalSource(in.getLong(), in.getLong(), in.get() == 1);
        }
      };

  static {
    SourceCodec.register(KIND);
  }

  @Override
  public SourceKind kind() {
    return KIND;
  }

  @Override
  public long capacity() {
    return wasteful ? 2 * points : points;
  }

  @Override
  public RowSize rowSize() {
    return new RowSize(Map.of(), 0);
  }

  @Override
  public boolean mayRepeat() {
    return wasteful;
  }

  @Override
  public byte[] recipe() {
    return ByteBuffer.allocate(17)
        .putLong(first)
        .putLong(points)
        .put((byte) (wasteful ? 1 : 0))
        .array();
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    return new RowKernel() {
      @Override
      public void fill(
          long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
        for (long index = firstIndex; index < firstIndex + count; index++) {
          if (!wasteful || index % 3 != 2) {
            long point = first + (wasteful ? index / 2 : index);
            batch.values(0).longs()[batch.rows()] = point;
            batch.values(1).longs()[batch.rows()] = point;
            batch.extend(1, firstPosition + index - firstIndex);
          }
        }
      }

      @Override
      public long heapBytes() {
        return 16;
      }
    };
  }
}
