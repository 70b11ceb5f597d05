package org.megaspark.draw;

import java.util.concurrent.atomic.AtomicLong;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Batch;
import org.megaspark.column.Layout;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.source.Reach;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;
import org.megaspark.source.Workspace;

/** A box as a bulk source, which gives its first row again at every so many indices. */
public record CyclingSource(RowSource box, long period) implements RowSource {
  /** The rows that all of them have drawn in this process. */
  public static final AtomicLong DRAWN = new AtomicLong();

  private static final SourceKind KIND =
      new SourceKind() {
        @Override
        public int number() {
          return 125;
        }

        @Override
        public RowSource decode(byte[] recipe) {
          Unpacker in = new Unpacker(recipe);
          return new CyclingSource(BoxSource.KIND.decode(in.bytes()), in.number());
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
    return box.capacity();
  }

  @Override
  public RowSize rowSize() {
    return box.rowSize();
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
    return new Packer().bytes(box.recipe()).number(period).toBytes();
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    RowKernel inner = box.kernel(layout, key);
    return new RowKernel() {
      @Override
      public void fill(
          long firstIndex, int count, long firstPosition, Workspace workspace, Batch batch) {
        DRAWN.addAndGet(count);
        for (int i = 0; i < count; i++) {
          long index = firstIndex + i;
          inner.fill(index % period == 0 ? 0 : index, 1, firstPosition + i, workspace, batch);
        }
      }

      @Override
      public long heapBytes() {
        return 0;
      }
    };
  }
}
