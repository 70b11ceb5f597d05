package org.megaspark.mix;

import java.util.List;
import java.util.Locale;
import org.megaspark.rung.Packer;
import org.megaspark.rung.Rung;
import org.megaspark.rung.Unpacker;

/**
 * What a user is told of some symbols that are drawn together, or of several such sets that are
 * drawn alike.
 *
 * @param symbols the first few names, and how many more there are
 * @param evidence what keeps them from being exactly even; empty if nothing does
 */
public record Component(String symbols, String method, Evenness evenness, String evidence) {
  private static final int MOST_NAMES = 6;

  /** The first few of these names, and how many more there are. */
  public static String listed(List<String> names) {
    String first = String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size())));
    return names.size() <= MOST_NAMES
        ? first
        : String.format(Locale.ROOT, "%s and %,d more", first, names.size() - MOST_NAMES);
  }

  /** How a rung draws, as one phrase. */
  public static String methodOf(Rung rung) {
    List<String> methods = rung.methods().stream().distinct().toList();
    return methods.isEmpty() ? "their one solution" : String.join(", and ", methods);
  }

  void write(Packer out) {
    out.text(symbols).text(method).text(evenness.name()).text(evidence);
  }

  static Component read(Unpacker in) {
    return new Component(in.text(), in.text(), Evenness.valueOf(in.text()), in.text());
  }
}
