package org.megaspark.z3;

import java.util.List;
import org.megaspark.model.Seed;
import org.megaspark.region.Region;
import org.megaspark.seed.Wish;

/** A formula as terms of one Z3 context. */
interface Encoding {
  /** Terms whose models are those of the formula. */
  List<Long> assertions();

  /** A Bool term that grants the wish. */
  long condition(Wish wish);

  /** A Bool term that is false of the models whose rows the region holds. */
  long outside(Region region);

  /** A Z3 model as a candidate seed. Its tables are not yet canonical. */
  Seed read(long model);

  /** The Real symbols and cells. Where they are rational, all terms are. */
  default long[] reals() {
    return new long[0];
  }
}
