package org.megaspark.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.megaspark.draw.PackedRegions;
import org.megaspark.draw.WeaveSource;
import org.megaspark.mix.Component;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Mix;
import org.megaspark.recast.Lift;

/**
 * What made the values of some symbols, and how even they are.
 *
 * @param stratum the rows that it is about, under {@code --balance} or {@code --share}; else empty
 * @param evidence what is known besides; may be empty
 */
public record Provenance(
    String stratum, String symbols, String method, Evenness evenness, String evidence) {
  private static final String ALL = "all symbols";
  private static final String AIMED =
      "the first rows are chosen, and up to a fifth of the others aim at rare cases";

  /**
   * That of the rows after the first, chosen ones. Components that are drawn alike are listed as
   * one.
   */
  public static List<Provenance> of(PackedRegions regions) {
    return regions.weave().map(Provenance::of).orElseGet(() -> of("", regions));
  }

  private static List<Provenance> of(WeaveSource weave) {
    List<Provenance> all = new ArrayList<>();
    if (!weave.doubt().isEmpty()) {
      all.add(new Provenance("", ALL, "the strata, by turns", Evenness.APPROXIMATE, weave.doubt()));
    }
    weave
        .strands()
        .forEach(strand -> all.addAll(of(strand.text(), new PackedRegions(strand.sources()))));
    return all;
  }

  private static List<Provenance> of(String stratum, PackedRegions regions) {
    List<Mix> mixes = regions.mixes();
    Mix latest = mixes.isEmpty() ? null : mixes.get(mixes.size() - 1);
    boolean isUniform = latest != null && latest.manner().isUniform();
    List<Provenance> all = new ArrayList<>();
    // Any uniform mix may have given rows that a claim must allow for.
    for (Mix mix : isUniform ? mixes : Stream.ofNullable(latest).toList()) {
      for (Component component : components(mix)) {
        String evidence =
            isUniform || !component.evidence().isEmpty() ? component.evidence() : AIMED;
        all.add(
            new Provenance(
                stratum, component.symbols(), component.method(), component.evenness(), evidence));
      }
    }
    if (isUniform) {
      regions.mixLifts().stream()
          .filter(lift -> lift.extent() == Lift.Extent.SOME)
          .forEach(
              lift ->
                  all.add(
                      new Provenance(
                          stratum,
                          ALL,
                          "a part of the solutions",
                          Evenness.APPROXIMATE,
                          lift.scale().text())));
    }
    boolean isSaid = all.stream().anyMatch(each -> each.evenness() == Evenness.CLUMPED);
    if (!regions.isEmpty() && (latest == null || (isUniform && !isSaid))) {
      String method =
          String.format(
              Locale.ROOT, "%,d region%s", regions.size(), regions.size() == 1 ? "" : "s");
      all.add(
          new Provenance(
              stratum,
              ALL,
              method,
              Evenness.CLUMPED,
              latest == null
                  ? Evenness.NO_RUNG
                  : "any rows that the rungs do not reach come from regions, which are not even"));
    }
    return all.stream().distinct().toList();
  }

  /** A recipe need not have notes, and then only its rungs are known. */
  private static List<Component> components(Mix mix) {
    if (!mix.manner().components().isEmpty()) {
      return mix.manner().components();
    }
    boolean isCounted = mix.solutions() != null;

    return List.of(
        new Component(
            ALL,
            Component.methodOf(mix.even()),
            isCounted ? Evenness.EXACT : Evenness.APPROXIMATE,
            ""));
  }
}
