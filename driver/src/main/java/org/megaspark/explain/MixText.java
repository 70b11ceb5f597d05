package org.megaspark.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.megaspark.draw.PackedRegions;
import org.megaspark.draw.Strand;
import org.megaspark.mix.Aim;
import org.megaspark.mix.Evenness;
import org.megaspark.mix.Mix;
import org.megaspark.recast.Scale;

/** Says how a {@link Mix} makes its rows: the rungs of its components, and its aims. */
public final class MixText {
  private MixText() {}

  /** Those of the latest mix among these sources, if they have one. */
  public static List<String> lines(PackedRegions sources) {
    List<String> lines = new ArrayList<>(sources.mix().map(MixText::lines).orElse(List.of()));
    sources
        .lift()
        .filter(lift -> !lines.isEmpty() && !lift.scale().equals(Scale.NONE))
        .ifPresent(
            lift ->
                lines.add(
                    1,
                    "  "
                        + lift.scale().text()
                        + (lift.scale().denominator().equals(BigInteger.ONE)
                            ? ""
                            : "; the conditions here are in its steps")));
    return lines;
  }

  public static List<String> lines(Mix mix) {
    BigInteger solutions = mix.solutions();
    List<String> lines = new ArrayList<>();
    lines.add("mix: " + (solutions == null ? "not counted" : Volume.text(solutions) + " in all"));
    counted(mix.even().methods()).forEach(method -> lines.add("  even rows: " + method));
    mix.manner().components().stream()
        .filter(component -> component.evenness() != Evenness.EXACT)
        .forEach(component -> lines.add("  " + component.symbols() + ": " + component.evidence()));
    if (!mix.boxes().isEmpty()) {
      lines.add(
          String.format(
              Locale.ROOT, "  the other symbols: %,d of the regions", mix.boxes().size()));
    }
    for (Aim aim : mix.aims().stream().flatMap(List::stream).toList()) {
      List<String> methods = counted(aim.rung().methods());
      lines.add(
          String.format(
              Locale.ROOT,
              "  %.2f%% have %s: %s",
              100 * aim.share(),
              aim.condition(),
              methods.isEmpty() ? "one solution" : String.join("; ", methods)));
    }
    return lines;
  }

  /** Each stratum of a steered formula, with its mix. Their regions are numbered in this order. */
  public static List<String> lines(List<Strand> strands) {
    List<String> lines = new ArrayList<>();
    for (Strand strand : strands) {
      PackedRegions own = new PackedRegions(strand.sources());
      lines.add(
          String.format(
              Locale.ROOT,
              "stratum %s: %,d region%s",
              strand.text(),
              own.size(),
              own.size() == 1 ? "" : "s"));
      lines(own).forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  private static List<String> counted(List<String> methods) {
    return methods.stream()
        .collect(Collectors.groupingBy(method -> method, LinkedHashMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(
            each ->
                each.getKey()
                    + (each.getValue() == 1
                        ? ""
                        : ", for each of " + each.getValue() + " components"))
        .toList();
  }
}
