package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import org.cloverfield.stdlib.dom.tree.Element;

/** What an {@link Expression} may ask of the transformation that runs it. */
public interface Environment {
  /** A call of a function that XPath does not have, in an expression that an element holds. */
  record Call(String uri, String name, List<?> arguments, Item item, int position, Element scope) {}

  /** The name is written {@code {uri}local} if it has a namespace. */
  Object variable(String name);

  Object call(Call call);
}
