package org.megaspark.draw;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megaspark.column.Layout;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.source.Reach;
import org.megaspark.source.RowKernel;
import org.megaspark.source.RowSize;
import org.megaspark.source.RowSource;
import org.megaspark.source.SourceKind;
import org.megaspark.value.Numbers;

/**
 * The rows of a steered formula: those of its strata, by turns. It ends, and the next one goes on
 * from where its strands then are.
 *
 * @param hasAllStrata whether it is proved that no solution lies outside its strata
 * @param doubt why its strata may not be uniform, even if their sources are; or empty
 * @param rowsBefore how many rows the corpus had when it was made
 * @param fresh about what share of its rows repeat no other
 * @param solutions how many rows the formula has; null if that is not known
 */
public record WeaveSource(
    List<Yarn> yarns,
    Weave weave,
    long randomSeed,
    boolean hasAllStrata,
    String doubt,
    long rowsBefore,
    double fresh,
    @Nullable BigInteger solutions)
    implements RowSource {
  public static final SourceKind KIND =
      new SourceKind() {
        @Override
        public int number() {
          return 2;
        }

        @Override
        public RowSource decode(byte[] recipe) {
          Unpacker in = new Unpacker(recipe);
          return new WeaveSource(
              in.list(() -> Yarn.read(in)),
              Weave.read(in),
              in.number(),
              in.number() == 1,
              in.text(),
              in.number(),
              in.real(),
              in.list(in::big).stream().findFirst().orElse(null));
        }
      };

  public List<Strand> strands() {
    return yarns.stream().map(Yarn::strand).toList();
  }

  @Override
  public SourceKind kind() {
    return KIND;
  }

  @Override
  public long capacity() {
    return weave.size();
  }

  @Override
  public RowSize rowSize() {
    return RowSize.most(
        strands().stream()
            .map(Strand::sources)
            .flatMap(sources -> IntStream.range(0, sources.size()).mapToObj(sources::rowSize))
            .toList());
  }

  /**
   * Its known repeats are left out for the sake of the shares. That none is written does not rest
   * on it.
   */
  @Override
  public boolean mayRepeat() {
    return true;
  }

  @Override
  public Reach reach() {
    return new Reach(solutions, true, Numbers.log2((double) capacity()), fresh, fresh, true);
  }

  @Override
  public byte[] recipe() {
    Packer out = new Packer();
    weave.write(out.list(yarns, yarn -> yarn.write(out)));
    return out.number(randomSeed)
        .number(hasAllStrata ? 1 : 0)
        .text(doubt)
        .number(rowsBefore)
        .real(fresh)
        .list(Stream.ofNullable(solutions).toList(), out::big)
        .toBytes();
  }

  @Override
  public RowKernel kernel(Layout layout, long key) {
    return new WeaveKernel(this, layout);
  }
}
