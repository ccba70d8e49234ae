package org.cloverfield.stdlib.dom.read;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * Reads HTML as it is written, with names in lower case. It supplies the end tags that HTML lets an
 * author leave out, and passes over those that close nothing, but adds no element except the root.
 */
public final class HtmlReader extends MarkupReader {
  private static final Set<String> EMPTY =
      names(
          "area base basefont br col embed frame hr img input isindex link meta param source"
              + " track wbr");

  private static final Set<String> INLINE =
      names("a b big code em font i s small span strike strong sub sup tt u");

  /** For a start tag, the open elements that it ends. */
  private static final Map<String, Set<String>> ENDS =
      Map.ofEntries(
          Map.entry("p", names("p")),
          Map.entry("a", names("a")),
          Map.entry("li", names("li")),
          Map.entry("dt", names("dt dd")),
          Map.entry("dd", names("dt dd")),
          Map.entry("option", names("option")),
          Map.entry("optgroup", names("option optgroup")),
          Map.entry("td", names("td th")),
          Map.entry("th", names("td th")),
          Map.entry("tr", names("td th tr")),
          Map.entry("tbody", names("td th tr thead tbody tfoot")),
          Map.entry("tfoot", names("td th tr thead tbody")),
          Map.entry("body", names("head")));

  /** How many elements of each name are open, so that a stray end tag costs no search. */
  private final Map<String, Integer> open = new HashMap<>();

  private HtmlReader(String text, ReadOptions options) {
    super(text, options);
  }

  private static Set<String> names(String list) {
    return Set.of(list.split(" "));
  }

  public static Document read(String text, ReadOptions options) {
    options.ignoreNamespaces = true;
    HtmlReader reader = new HtmlReader(text, options);
    reader.readAll();
    Document document = reader.builder.finish();
    if (!options.forest) {
      giveOneRoot(document);
    }
    return document;
  }

  private static void giveOneRoot(Document document) {
    Element first = document.element();
    if (first == null) {
      return;
    }
    boolean isRoot = first.name().qualified().equals("html");
    Element root = isRoot ? first : new Element(document, Name.plain("html"));
    if (!isRoot) {
      Edits.insert(document, root, first);
    }
    for (Node node = root.next(); node != null; ) {
      Node next = node.next();
      if (!isRoot || node instanceof Element) {
        Edits.insert(root, node, null);
      }
      node = next;
    }
  }

  @Override
  @Nullable String entity(String name) {
    String meaning = org.jsoup.nodes.Entities.getByName(name);
    return meaning.isEmpty() ? null : meaning;
  }

  @Override
  boolean startsMarkup(int offset) {
    char next = offset + 1 < text.length() ? text.charAt(offset + 1) : ' ';
    return Character.isLetter(next) || next == '/' || next == '!' || next == '?';
  }

  @Override
  String attributeName(String written) {
    return written.toLowerCase(Locale.ROOT);
  }

  @Override
  void startTag() {
    String name = word("/>").toLowerCase(Locale.ROOT);
    endImplied(name);
    boolean closed = attributes();
    builder.open(name);
    Element element = builder.element();
    open.merge(name, 1, Integer::sum);
    String id = element.attribute("id");
    if (id != null) {
      builder.document().ids().declare(element, "id", id);
    }
    if (closed || EMPTY.contains(name)) {
      closeThrough(element);
    } else if (name.equals("script") || name.equals("style")) {
      rawText("</" + name);
    }
  }

  private void endImplied(String name) {
    Set<String> ended = ENDS.get(name);
    Element outermost = null;
    for (Node node = builder.current(); ended != null && node instanceof Element it; ) {
      builder.document().spendOnNodes(1);
      String found = it.name().qualified();
      if (ended.contains(found)) {
        outermost = it;
      } else if (name.equals("a") || name.equals("p") || !isLeftOpen(found)) {
        break;
      }
      node = it.parent();
    }
    if (outermost != null) {
      closeThrough(outermost);
    }
  }

  private static boolean isLeftOpen(String name) {
    return name.equals("p") || INLINE.contains(name);
  }

  private void rawText(String endTag) {
    int end = text.indexOf("</", at);
    while (end >= 0 && !text.regionMatches(true, end, endTag, 0, endTag.length())) {
      end = text.indexOf("</", end + 1);
    }
    if (end >= 0) {
      builder.text(text.substring(at, end));
    }
    at = end < 0 ? text.length() : end;
  }

  @Override
  void endTag() {
    String name = word("/>").toLowerCase(Locale.ROOT);
    between("", ">", "element");
    if (open.getOrDefault(name, 0) == 0) {
      return;
    }
    boolean minor = isLeftOpen(name);
    for (Node node = builder.current(); node instanceof Element it; node = it.parent()) {
      builder.document().spendOnNodes(1);
      String found = it.name().qualified();
      if (found.equals(name)) {
        closeThrough(it);
        return;
      }
      if (minor && (found.equals("td") || found.equals("th") || found.equals("table"))) {
        return; // A stray end tag in a cell must not end the table.
      }
    }
  }

  private void closeThrough(Element element) {
    Element closed;
    do {
      closed = builder.element();
      open.merge(closed.name().qualified(), -1, Integer::sum);
      builder.close();
    } while (closed != element);
  }

  @Override
  void instruction(String content) {
    // HTML has none, and browsers pass over them.
  }
}
