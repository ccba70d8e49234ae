package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.limit.Checkpoint;
import org.jaxen.Context;
import org.jaxen.ContextSupport;
import org.jaxen.Function;
import org.jspecify.annotations.Nullable;

/** Where Jaxen finds the variables, prefixes and functions of the expression that it runs. */
abstract class Evaluation extends ContextSupport {
  private static final long serialVersionUID = 1;
  static final TreeNavigator NAVIGATOR = new TreeNavigator();

  private transient @Nullable EncodedText encoded;
  private transient @Nullable Transliteration transliteration;
  private long spent;

  Evaluation() {
    super(null, null, null, NAVIGATOR);
  }

  /** A step's test, with the meaning that its name has now. */
  abstract NodeTest testOf(PathStep step);

  /** Calls a function that XPath does not have. */
  abstract Object callHost(String uri, String name, Context context, List<?> arguments);

  static Evaluation of(Context context) {
    return (Evaluation) context.getContextSupport();
  }

  /** A query uses one table for many nodes, so the last is kept. */
  Transliteration transliteration(String from, String to) {
    if (transliteration == null || !transliteration.isFor(from, to)) {
      transliteration = new Transliteration(from, to);
    }
    return transliteration;
  }

  /** Counts work, so that a time limit can stop the query. */
  void spend(long work) {
    spent = Checkpoint.spend(spent, work);
  }

  /**
   * The string value of a node-set that starts with a node, or null for any other value. It is good
   * until the next call.
   */
  @Nullable EncodedText encodedTextOf(Object value) {
    if (!(value instanceof NodeSet set) || set.isEmpty() || set.rank(0) != 0) {
      return null;
    }
    encoded = encoded != null ? encoded : new EncodedText();
    return encoded.load(set.document, set.row(0));
  }

  @Override
  public Function getFunction(@Nullable String uri, String prefix, String name) {
    spend(Checkpoint.COMPARISON);
    Function known = uri == null ? Functions.named(name) : null;
    return known != null
        ? known
        : (context, arguments) -> callHost(Objects.toString(uri, ""), name, context, arguments);
  }
}
