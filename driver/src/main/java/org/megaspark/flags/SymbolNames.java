package org.megaspark.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megaspark.storage.RefusedException;

/** Reads the symbols that a flag lists between commas. */
final class SymbolNames {
  /** One name of a list, and the comma after it. Bars quote a name, as in SMT-LIB. */
  private static final Pattern NAME =
      Pattern.compile("\\G\\s*(?:\\|([^|]*)\\||([^,|\\s][^,|]*?))\\s*(,|\\z)");

  private SymbolNames() {}

  /** Those of all uses of the flag, each once; null if it was not used. */
  static @Nullable List<String> of(String flag, List<String> lists) {
    return lists.isEmpty()
        ? null
        : lists.stream().flatMap(list -> names(flag, list).stream()).distinct().toList();
  }

  private static List<String> names(String flag, String list) {
    List<String> names = new ArrayList<>();
    for (Matcher name = NAME.matcher(list); name.find(); ) {
      names.add(name.group(1) != null ? name.group(1) : name.group(2));
      if (name.group(3).isEmpty()) {
        return names;
      }
    }
    throw new RefusedException(
        "Invalid " + flag + ": '" + list + "' (expected names between commas, such as a,b)");
  }
}
