package org.cloverfield.stdlib.dom.xpath;

import java.util.List;

/** What a query may ask of the script that runs it. */
public interface Host {
  /** The value of a reference such as {@code $a(b)}. */
  String variable(String reference);

  /** What a prefix means, or the empty string. */
  String namespace(String prefix);

  /**
   * Calls a function that XPath does not have. The position counts from 1. The result may be a
   * {@code Long}.
   */
  Object call(String uri, String name, Object item, int position, List<?> arguments);
}
