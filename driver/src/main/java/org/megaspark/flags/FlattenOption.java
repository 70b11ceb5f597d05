package org.megaspark.flags;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megaspark.export.RowFormat;
import org.megaspark.export.TableSlice;
import org.megaspark.export.TableSlice.Range;
import org.megaspark.storage.RefusedException;
import picocli.CommandLine.Option;

/** Which arrays and functions get a CSV column for each cell; a picocli mixin. */
public final class FlattenOption {
  /** One table of a list: its name, its brackets, and the comma after it. Bars quote a name. */
  private static final Pattern SLICE =
      Pattern.compile(
          "\\G\\s*(?:\\|([^|]*)\\||([^,|\\[\\]\\s][^,|\\[\\]]*?))((?:\\[[^\\[\\]]*])*+)\\s*(,|\\z)");

  private static final Pattern BRACKETS = Pattern.compile("\\[([^]]*)]");
  private static final String NUMBER = "(-?[0-9]+|0[xX]\\p{XDigit}+)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "(?:\\s*\\.\\.\\s*" + NUMBER + ")?");

  @Option(
      names = "--flatten",
      paramLabel = "A,B",
      description =
          "In printed CSV, give each cell of these arrays or functions a column, as in 'flags,mem[0..15],grid[1..3][1..3]'. A Bool, enumeration or bit-vector index needs no range. What lies outside the ranges goes to one more column, such as mem[rest]. At most 16,384 columns. Default: JSON in one column.")
  List<String> lists = new ArrayList<>();

  public boolean isGiven() {
    return !lists.isEmpty();
  }

  /** The slices for rows in this format. */
  public List<TableSlice> in(RowFormat format) {
    if (isGiven() && format != RowFormat.CSV && format != RowFormat.CSV_HEX) {
      throw new RefusedException(
          "Cannot use --flatten with --format " + format + ": it is for csv and csv-hex");
    }
    return lists.stream().flatMap(list -> slices(list).stream()).toList();
  }

  private static List<TableSlice> slices(String list) {
    List<TableSlice> slices = new ArrayList<>();
    for (Matcher slice = SLICE.matcher(list); slice.find(); ) {
      slices.add(
          new TableSlice(
              slice.group(1) != null ? slice.group(1) : slice.group(2),
              BRACKETS.matcher(slice.group(3)).results().map(one -> range(one.group(1))).toList()));
      if (slice.group(4).isEmpty()) {
        return slices;
      }
    }
    throw invalid(list, "names with any ranges, between commas, such as flags,mem[0..15]");
  }

  private static Optional<Range> range(String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    Matcher ends = RANGE.matcher(text.strip());
    if (!ends.matches()) {
      throw invalid("[" + text + "]", "one range in each pair of brackets, such as [0..15]");
    }
    BigInteger low = number(ends.group(1));
    BigInteger high = ends.group(2) == null ? low : number(ends.group(2));
    if (low.compareTo(high) > 0) {
      throw invalid("[" + text + "]", "the lower end first");
    }
    return Optional.of(new Range(low, high));
  }

  private static BigInteger number(String text) {
    return text.toLowerCase(Locale.ROOT).startsWith("0x")
        ? new BigInteger(text.substring(2), 16)
        : new BigInteger(text);
  }

  private static RefusedException invalid(String value, String expected) {
    return new RefusedException("Invalid --flatten: '" + value + "' (expected " + expected + ")");
  }
}
