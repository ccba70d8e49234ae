package org.cloverfield.stdlib.dom.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Index;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.tree.TextBlock;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tree from tags and text in document order. It joins pieces of text, drops what is only
 * white space, resolves prefixes, and shares names and short attribute values among nodes.
 */
public final class TreeBuilder {
  public static final int MAX_DEPTH = 10_000;
  private static final int LONGEST_SHARED = 12;

  private record Hidden(int depth, String prefix, String uri) {}

  private final ReadOptions options;
  private final Document document = new Document();
  private final Index index = new Index();
  private Parent current = document;
  private int depth;

  private final Map<String, Name> elementNames = new HashMap<>();
  private final Map<String, Name> attributeNames = new HashMap<>();
  private final Map<String, String> bindings = new HashMap<>();
  private final Deque<Hidden> hidden = new ArrayDeque<>();
  private final List<String> attributes = new ArrayList<>();
  private final @Nullable String[] shared = new String[512];

  private char[] text = new char[256];
  private TextBlock block = new TextBlock();

  /** The text before this offset belongs to nodes. From there to the length it is pending. */
  private int textStart;

  private int textLength;
  private String textBase;
  private String base;
  private boolean hasOtherBases;
  private int line;
  private int column;

  public TreeBuilder(ReadOptions options) {
    this.options = options;
    base = options.baseUri;
    textBase = base;
    document.notes().baseUri = base;
    bindings.put("xml", Name.XML);
  }

  public Document document() {
    return document;
  }

  public Parent current() {
    return current;
  }

  /** Says where the next nodes are read. */
  void at(int newLine, int newColumn) {
    line = newLine;
    column = newColumn;
  }

  void within(String baseUri) {
    base = baseUri;
    hasOtherBases = true;
  }

  /** Adds an attribute of the element that is opened next. */
  public void attribute(String name, String value) {
    attributes.add(name);
    attributes.add(share(value));
  }

  /** Opens an element. A prefix that is not bound is taken as part of a name in no namespace. */
  public Element open(String name) {
    flush();
    if (++depth > MAX_DEPTH) {
      throw new Malformed("elements are nested more than " + MAX_DEPTH + " deep");
    }
    Object[] pairs = attributes.isEmpty() ? null : takeAttributes();
    Element element = place(new Element(document, resolve(elementNames, name, true)), base);
    if (pairs != null) {
      element.takeAttributes(pairs);
    }
    current = element;
    return element;
  }

  private Object[] takeAttributes() {
    Object[] pairs = new Object[attributes.size()];
    int count = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      if (isDeclaration(attributes.get(i))) {
        Name name = Name.of(attributes.get(i), Name.XMLNS);
        bind(name.declared(), attributes.get(i + 1));
        pairs[count++] = name;
        pairs[count++] = attributes.get(i + 1);
      }
    }
    boolean declares = count > 0;
    for (int i = 0; i < pairs.length; i += 2) {
      if (!declares || !isDeclaration(attributes.get(i))) {
        pairs[count++] = resolve(attributeNames, attributes.get(i), false);
        pairs[count++] = attributes.get(i + 1);
      }
    }
    attributes.clear();
    return pairs;
  }

  private boolean isDeclaration(String name) {
    return !options.ignoreNamespaces && Name.spellsDeclaration(name);
  }

  private void bind(String prefix, String uri) {
    if (uri.isEmpty() && !prefix.isEmpty()) {
      throw new Malformed("Missing URI in Namespace declaration");
    }
    hidden.push(new Hidden(depth, prefix, bindings.getOrDefault(prefix, "")));
    rebind(prefix, uri);
    document.noteNamespaces();
  }

  private void rebind(String prefix, String uri) {
    if (!uri.equals(bindings.put(prefix, uri))) {
      elementNames.clear();
      attributeNames.clear();
    }
  }

  private Name resolve(Map<String, Name> known, String qualified, boolean takesDefault) {
    Name name = known.get(qualified);
    if (name == null) {
      String prefix = Name.prefixOf(qualified);
      boolean plain = options.ignoreNamespaces || (prefix.isEmpty() && !takesDefault);
      name = Name.of(qualified, plain ? "" : bindings.getOrDefault(prefix, ""));
      known.put(qualified, name);
    }
    return name;
  }

  public void close() {
    flush(line == 0 && !hasOtherBases && !current.hasChildren());
    while (!hidden.isEmpty() && hidden.getFirst().depth() == depth) {
      Hidden outer = hidden.pop();
      rebind(outer.prefix(), outer.uri());
    }
    depth--;
    current = Objects.requireNonNull(current.parent());
  }

  public void text(char[] source, int start, int length) {
    reserve(length);
    System.arraycopy(source, start, text, textLength, length);
    textLength += length;
  }

  public void text(String piece) {
    reserve(piece.length());
    piece.getChars(0, piece.length(), text, textLength);
    textLength += piece.length();
  }

  private void reserve(int more) {
    if (textLength == textStart) {
      textBase = base;
    }
    if (more > text.length - textLength) {
      text = Arrays.copyOf(text, Text.checkLength(Math.max(2L * text.length, textLength + more)));
    }
  }

  void cdata(String content) {
    if (!options.keepCdata) {
      text(content);
    } else if (options.keepEmpties || !content.chars().allMatch(XmlSyntax::isSpace)) {
      leaf(Kind.CDATA, content);
    }
  }

  public Leaf leaf(Kind kind, String content) {
    flush();
    return place(new Leaf(document, kind, content), base);
  }

  public void instruction(String target, String data) {
    flush();
    place(new Instruction(document, target, data), base);
  }

  private void flush() {
    flush(false);
  }

  private void flush(boolean isSoleChild) {
    int solid = textStart;
    while (!options.keepEmpties && solid < textLength && XmlSyntax.isSpace(text[solid])) {
      solid++;
    }
    if (solid < textLength) {
      if (isSoleChild) {
        current.setSoleText(block, block.add(textLength));
      } else {
        place(new Leaf(document, block, block.add(textLength)), textBase);
      }
      textStart = textLength;
    }
    textLength = textStart;
    if (textLength >= TextBlock.LENGTH) {
      sealBlock();
    }
  }

  private void sealBlock() {
    block.seal(text);
    block = new TextBlock();
    textStart = 0;
    textLength = 0;
  }

  private String share(String value) {
    if (value.length() > LONGEST_SHARED) {
      return value;
    }
    int slot = value.hashCode() & (shared.length - 1);
    String earlier = shared[slot];
    if (earlier != null && earlier.equals(value)) {
      return earlier;
    }
    shared[slot] = value;
    return value;
  }

  private <T extends Node> T place(T node, String baseUri) {
    if (line > 0) {
      node.notes().line = line;
      node.notes().column = column;
    }
    if (hasOtherBases && !baseUri.equals(current.baseUri())) {
      node.notes().baseUri = baseUri;
    }
    index.add(node);
    return current.add(node);
  }

  public Document finish() {
    flush();
    sealBlock();
    document.setIndex(index);
    return document;
  }
}
