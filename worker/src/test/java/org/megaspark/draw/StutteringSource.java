package org.megaspark.draw;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.model.Model;
import org.megaspark.source.Reach;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;
import org.megaspark.source.Workspace;
import org.megaspark.value.Value;

/** A bulk source that claims no end of rows, and has only the points (p, p) below a bound. */
public record StutteringSource(int points) implements RowSource {
  private static final SourceKind KIND =
      new SourceKind() {
        @Override
        public int number() {
          return 126;
        }

        @Override
        public RowSource decode(byte[] recipe) {
          return new StutteringSource(ByteBuffer.wrap(recipe).getInt());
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
    return MOST_ROWS;
  }

  @Override
  public RowSize rowSize() {
    return new RowSize(Map.of(), 0);
  }

  @Override
  public boolean mayRepeat() {
    return true;
  }

  @Override
  public Reach reach() {
    return new Reach(null, false, 60, 1, 0, false);
  }

  @Override
  public byte[] recipe() {
    return ByteBuffer.allocate(Integer.BYTES).putInt(points).array();
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    return new RowKernel() {
      @Override
      public void fill(
          long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
        for (int i = 0; i < count; i++) {
          Value point = Value.of(-1 - (firstIndex + i) % points);
          batch.add(Model.of(List.of(point, point)), firstPosition + i);
        }
      }

      @Override
      public long heapBytes() {
        return 0;
      }
    };
  }
}
