package org.megaspark.script;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.term.Sort;

/**
 * A sort as a script writes it: one that is supported, one that is refused, or part of a {@code
 * define-sort}. Only cells nest, and to a limit, so a type stays small however definitions are
 * stacked.
 */
sealed interface Type {

  record Simple(Sort sort) implements Type {}

  /** The indices, then the cell; each index is simple or a parameter. */
  record Array(List<Type> parts) implements Type {}

  record Parameter(int position) implements Type {}

  /** The description follows a name, as in "'x' has the sort String; strings are not supported". */
  record Refused(String sort, String family) implements Type {
    String description() {
      return "has " + sort + "; " + family + " are not supported";
    }
  }

  static Type array(List<Type> parts) {
    for (Type part : parts) {
      if (part instanceof Refused) {
        return part;
      }
    }
    if (parts.subList(0, parts.size() - 1).stream().anyMatch(Array.class::isInstance)) {
      return new Refused("an Array as an index", "arrays indexed by arrays");
    }
    Type array = new Array(List.copyOf(parts));
    return array.depth() > Limit.TABLE_DEPTH.most()
        ? new Refused("too deep a sort", Limit.TABLE_DEPTH.excess("arrays", "levels"))
        : array;
  }

  static Refused refused(String name, String family) {
    return new Refused("the sort " + Fault.quote(name), family);
  }

  /** How many arrays lie one inside the other. */
  default int depth() {
    return this instanceof Array array
        ? 1 + array.parts().get(array.parts().size() - 1).depth()
        : 0;
  }

  /** This type with the arguments in place of its parameters. */
  default Type applied(List<Type> arguments) {
    if (this instanceof Parameter parameter) {
      return arguments.get(parameter.position());
    }
    if (this instanceof Array array) {
      return array(array.parts().stream().map(part -> part.applied(arguments)).toList());
    }
    return this;
  }

  /** The supported sort, or a refusal that starts with {@code owner}. */
  default Sort supported(String owner, int offset) throws Fault {
    if (this instanceof Refused refused) {
      throw Fault.unsupported(offset, owner + " " + refused.description());
    }
    if (this instanceof Array array) {
      List<Sort> parts = new ArrayList<>();
      for (Type part : array.parts()) {
        parts.add(part.supported(owner, offset));
      }
      Sort cell = parts.remove(parts.size() - 1);
      return Sort.array(parts, cell);
    }
    return ((Simple) this).sort();
  }
}
