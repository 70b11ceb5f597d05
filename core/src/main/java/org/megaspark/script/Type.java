package org.megaspark.script;

import java.util.ArrayList;
import java.util.List;
import org.megaspark.scan.Fault;
import org.megaspark.term.Sort;

/**
 * A sort as a script writes it: one that is supported, one that is refused, or part of a {@code
 * define-sort}. Arrays never nest, so a type stays small however definitions are stacked.
 */
sealed interface Type {

  record Simple(Sort sort) implements Type {}

  /** The indices, then the cell; each is simple or a parameter. */
  record Array(List<Type> parts) implements Type {}

  record Parameter(int position) implements Type {}

  /** The description follows a name, as in "'x' has the sort Real; reals are not supported". */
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
      if (part instanceof Array) {
        return new Refused("an Array inside an Array", "nested arrays");
      }
    }
    return new Array(List.copyOf(parts));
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
      List<Sort> scalars = new ArrayList<>();
      array.parts().forEach(part -> scalars.add(((Simple) part).sort()));
      Sort cell = scalars.remove(scalars.size() - 1);
      return Sort.array(scalars, cell);
    }
    return ((Simple) this).sort();
  }
}
