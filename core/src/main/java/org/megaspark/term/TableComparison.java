package org.megaspark.term;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.megaspark.value.Ratio;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** The order of a table's keys, and the equality of tables, which both depend on the sort. */
final class TableComparison {
  private TableComparison() {}

  static Comparator<List<BigInteger>> keyOrder(Sort sort) {
    if (!sort.arguments().contains(Sort.REAL)) {
      return Table.KEY_ORDER;
    }
    return (left, right) -> {
      int order = 0;
      for (int i = 0; order == 0 && i < left.size(); i++) {
        order =
            sort.arguments().get(i).isReal()
                ? Ratio.ofKey(left.get(i)).compareTo(Ratio.ofKey(right.get(i)))
                : left.get(i).compareTo(right.get(i));
      }
      return order;
    };
  }

  static boolean same(Sort sort, Value left, Value right) {
    boolean sameDefault = sort.value().same(left.table().fallback(), right.table().fallback());
    if (sameDefault && !sort.isNested()) {
      return left.equals(right);
    } else if (!sameDefault
        && !sort.isCoveredBy(left.table().entries().size() + right.table().entries().size())) {
      return false;
    }
    Set<List<BigInteger>> keys = new HashSet<>(left.table().entries().keySet());
    keys.addAll(right.table().entries().keySet());
    return (sameDefault || sort.isCoveredBy(keys.size()))
        && keys.stream()
            .allMatch(key -> sort.value().same(left.table().at(key), right.table().at(key)));
  }
}
