package org.megaspark.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megaspark.blend.MixSource;
import org.megaspark.box.BoxSource;
import org.megaspark.column.Layout;
import org.megaspark.recast.Lift;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.source.Reach;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;
import org.megaspark.term.Symbol;

/**
 * A box or a mix of a recast formula, as a source of the user's rows.
 *
 * @param inner in the terms of the lift's symbols
 */
public record LiftedSource(Lift lift, RowSource inner) implements RowSource {
  public static final SourceKind KIND = new Lifted();

  /** The {@link #recipe} of one whose inner source is encoded already. */
  public static byte[] recipe(Lift lift, SourceKind kind, byte[] inner) {
    return new Packer().bytes(lift.encode()).number(kind.number()).bytes(inner).toBytes();
  }

  @Override
  public SourceKind kind() {
    return KIND;
  }

  @Override
  public long capacity() {
    return inner.capacity();
  }

  @Override
  public RowSize rowSize() {
    RowSize own = inner.rowSize();
    Map<Integer, Integer> cells = new HashMap<>();
    own.cells()
        .forEach((part, count) -> cells.merge(lift.layer(part).symbol(), count, Integer::sum));
    return new RowSize(cells, own.registers() + LiftKernel.cells(lift, own));
  }

  @Override
  public boolean mayRepeat() {
    return inner.mayRepeat();
  }

  /** A count of the recast formula's solutions proves only as much as the lift does. */
  @Override
  public @Nullable Reach reach() {
    Reach own = inner.reach();
    return own == null
        ? null
        : new Reach(
            lift.extent() == Lift.Extent.COUNTED ? own.solutions() : null,
            own.listsAll() && lift.extent() != Lift.Extent.SOME,
            own.bits(),
            own.fresh(),
            own.leastFresh(),
            own.comesFirst());
  }

  @Override
  public byte[] recipe() {
    return recipe(lift, inner.kind(), inner.recipe());
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    return new LiftKernel(
        lift, layout, inner.kernel(innerLayout(lift, layout), key), inner.rowSize());
  }

  static Layout innerLayout(Lift lift, Layout layout) {
    List<Symbol> symbols = lift.symbols(layout.symbols());
    return Layout.of(
        symbols,
        lift.widths(),
        Arrays.stream(layout.compared())
            .boxed()
            .flatMap(symbol -> lift.parts(symbol).stream())
            .map(part -> symbols.get(part).name())
            .toList());
  }

  private static final class Lifted implements SourceKind {
    @Override
    public int number() {
      return 3;
    }

    @Override
    public RowSource decode(byte[] recipe) {
      Unpacker in = new Unpacker(recipe);
      Lift lift = Lift.decode(in.bytes());
      SourceKind kind = in.integer() == BoxSource.KIND.number() ? BoxSource.KIND : MixSource.KIND;
      return new LiftedSource(lift, kind.decode(in.bytes()));
    }

    /** One lift keeps rows apart, so among its boxes those meet that did before. */
    @Override
    public BitSet meeting(List<RowSource> sources, Layout layout) {
      Lift first = ((LiftedSource) sources.get(0)).lift();
      List<RowSource> boxes = new ArrayList<>();
      for (RowSource source : sources) {
        LiftedSource lifted = (LiftedSource) source;
        if (!(lifted.inner() instanceof BoxSource) || !lifted.lift().agreesWith(first)) {
          return SourceKind.super.meeting(sources, layout);
        }
        boxes.add(lifted.inner());
      }
      return BoxSource.KIND.meeting(boxes, innerLayout(first, layout));
    }
  }
}
