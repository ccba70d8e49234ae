package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Rows;

/** Which elements of a source lose their children that are only white space. */
final class Stripping {
  private record Verdict(boolean strips, int precedence) {}

  /** By {@code *}, {@code {uri}*} or an expanded name. */
  private final Map<String, Verdict> verdicts = new HashMap<>();

  void declare(Modules.Declaration declaration) {
    Element element = declaration.element();
    Verdict verdict = new Verdict(Xsl.is(element, "strip-space"), declaration.precedence());
    for (String test : Xsl.words(Xsl.required(element, "elements"))) {
      verdicts.put(Xsl.expand(test, element), verdict);
    }
  }

  /** The document itself if nothing is to go, and otherwise a copy. */
  Document apply(Document source) {
    if (verdicts.isEmpty() || blanksOf(source).isEmpty()) {
      return source;
    }
    Document copy = Documents.copyOf(source);
    blanksOf(copy).forEach(row -> Edits.delete(copy.node(row), _ -> {}));
    return copy;
  }

  private List<Integer> blanksOf(Document document) {
    Rows rows = document.rows();
    List<Integer> blanks = new ArrayList<>();
    for (int at = Rows.DOCUMENT; at != Rows.NONE; at = rows.following(at, Rows.DOCUMENT)) {
      document.spendOnNodes(1);
      if (rows.isText(at)
          && Xsl.isBlank(document.contents().value(at))
          && document.node(rows.parent(at)) instanceof Element parent
          && strips(parent.name())
          && !Xsl.preservesSpace(parent)) {
        blanks.add(at);
      }
    }
    return blanks;
  }

  private boolean strips(Name name) {
    String namespace = name.uri().isEmpty() ? "" : "{" + name.uri() + "}";
    Verdict best = null;
    for (String test : List.of(namespace + name.local(), namespace + "*", "*")) {
      if (verdicts.get(test) instanceof Verdict verdict
          && (best == null || verdict.precedence() > best.precedence())) {
        best = verdict;
      }
    }
    return best != null && best.strips();
  }
}
