package org.cloverfield.stdlib.dom.xslt;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.tree.Document;

/** One transformation: what the script asked for, and how it is called back. */
public final class Run {
  public static final int DEFAULT_DEPTH = 3000;

  /** The script's side of a transformation. Values are as in the package {@code xpath}. */
  public interface Callbacks {
    void message(String text, boolean terminates);

    Object call(String uri, String name, Object item, int position, List<?> arguments);

    boolean hasFunction(String uri, String name);
  }

  private final Map<String, String> parameters;
  private final boolean ignoresUndeclared;
  private final Callbacks callbacks;
  private final Set<Document> lent = new HashSet<>();
  private int levelsLeft;

  public Run(
      Map<String, String> parameters,
      boolean ignoresUndeclared,
      int maxDepth,
      Callbacks callbacks) {
    this.parameters = parameters;
    this.ignoresUndeclared = ignoresUndeclared;
    this.levelsLeft = maxDepth;
    this.callbacks = callbacks;
  }

  static ScriptError tooDeep() {
    return Stylesheet.error(
        "Maximum nested apply templates reached (potential infinite template recursion?).");
  }

  Map<String, String> parameters() {
    return parameters;
  }

  boolean ignoresUndeclared() {
    return ignoresUndeclared;
  }

  Callbacks callbacks() {
    return callbacks;
  }

  void lend(Document document) {
    lent.add(document);
  }

  /** The documents of the transformation's own whose nodes the script's functions saw. */
  public Set<Document> lentDocuments() {
    return lent;
  }

  void nest(int levels) {
    levelsLeft -= levels;
    if (levelsLeft < 0) {
      throw tooDeep();
    }
  }
}
