package org.megaspark.explain;

import java.util.List;
import org.megaspark.draw.PackedRegions;
import org.megaspark.mix.Evenness;

/**
 * What made the values of some symbols, and how even they are.
 *
 * @param stratum the rows that it is about, under {@code --balance} or {@code --share}; else empty
 * @param evidence what is known besides; may be empty
 */
public record Provenance(
    String stratum, String symbols, String method, Evenness evenness, String evidence) {
  /**
   * That of the rows after the first, chosen ones. Components that are drawn alike are listed as
   * one.
   */
  public static List<Provenance> of(PackedRegions regions) {
    return regions.mix().stream()
        .flatMap(mix -> mix.even().methods().stream())
        .distinct()
        .map(
            method ->
                new Provenance(
                    "",
                    "a component",
                    method,
                    method.startsWith("chains") ? Evenness.APPROXIMATE : Evenness.EXACT,
                    ""))
        .toList();
  }
}
