package org.megaspark.task;

import java.util.List;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Unpacker;
import org.megaspark.work.Counters;

/**
 * What one task hands back. Its regions are stored with the plan, so no row rests on running a task
 * again.
 */
record Finds(List<Region> regions, long work, List<Counters> counters) {
  static final Finds NONE = new Finds(List.of(), 0, List.of());

  byte[] encode() {
    Packer out = new Packer();
    return out.list(regions, region -> out.bytes(RegionCodec.encode(region)))
        .number(work)
        .list(
            counters,
            each ->
                out.text(each.technique())
                    .list(each.counts(), count -> out.text(count.name()).number(count.value())))
        .toBytes();
  }

  static Finds decode(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    return new Finds(
        in.list(() -> RegionCodec.decode(in.bytes())),
        in.number(),
        in.list(
            () ->
                new Counters(
                    in.text(), in.list(() -> new Counters.Count(in.text(), in.number())))));
  }
}
