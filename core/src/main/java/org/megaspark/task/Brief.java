package org.megaspark.task;

import java.util.List;
import org.megaspark.plan.Quota;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.seed.Technique;

/**
 * All that a task is told besides the formula. Its finds are a pure function of this, unless the
 * clock ends it, and then they are the first of those.
 *
 * @param compared the symbols on which rows must differ
 * @param shown the masks of the coverage so far, so that tasks aim at what none has found
 * @param work the most that it spends
 */
@SuppressWarnings("ArrayRecordComponent") // Briefs are never compared.
record Brief(
    Widths widths,
    List<Integer> compared,
    List<Technique> techniques,
    Share share,
    long[] shown,
    Quota quota,
    long work,
    long randomSeed) {

  byte[] encode() {
    Packer out = new Packer();
    return out.list(widths.bits(), bits -> out.number(bits))
        .list(compared, symbol -> out.number(symbol))
        .list(techniques, technique -> out.text(technique.name()))
        .list(
            share.cuts(),
            cut -> out.number(cut.symbol()).big(cut.value()).number(cut.above() ? 1 : 0))
        .list(share.regions(), region -> out.bytes(RegionCodec.encode(region)))
        .longs(shown)
        .number(quota.rows())
        .number(quota.rowsPerRegion())
        .number(work)
        .number(randomSeed)
        .toBytes();
  }

  static Brief decode(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    return new Brief(
        new Widths(in.list(in::integer)),
        in.list(in::integer),
        in.list(() -> Technique.valueOf(in.text())),
        new Share(
            in.list(() -> new Cut(in.integer(), in.big(), in.number() == 1)),
            in.list(() -> RegionCodec.decode(in.bytes()))),
        in.longs(),
        new Quota(in.number(), in.number()),
        in.number(),
        in.number());
  }
}
