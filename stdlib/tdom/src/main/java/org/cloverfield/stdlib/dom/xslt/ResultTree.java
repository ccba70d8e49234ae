package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.read.Malformed;
import org.cloverfield.stdlib.dom.read.ReadOptions;
import org.cloverfield.stdlib.dom.read.TreeBuilder;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.xpath.Fragment;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.jspecify.annotations.Nullable;

/** Builds a result or a variable's fragment, and declares the namespaces that its names need. */
final class ResultTree {
  private record Attribute(Name name, String value) {}

  /** The text so far, while there is nothing else. */
  private final StringBuilder text = new StringBuilder();

  private @Nullable Tree tree;

  private static final class Tree {
    final TreeBuilder builder;

    /** For each open element and the document, what the prefixes mean there. */
    final Deque<Map<String, String>> scopes = new ArrayDeque<>();

    // The start tag that may still get attributes.
    @Nullable Name pending;
    final Map<String, String> namespaces = new LinkedHashMap<>();
    final Map<String, Attribute> attributes = new LinkedHashMap<>();

    Tree() {
      ReadOptions options = new ReadOptions();
      options.keepEmpties = true;
      builder = new TreeBuilder(options);
      scopes.push(Map.of("", "", "xml", Name.XML));
    }

    TreeBuilder flushed() {
      if (pending != null) {
        writeStartTag(pending);
        pending = null;
        namespaces.clear();
        attributes.clear();
      }
      return builder;
    }

    private void writeStartTag(Name name) {
      namespaces.put(name.prefix(), name.uri());
      for (Attribute attribute : attributes.values()) {
        builder.attribute(spell(attribute.name()), attribute.value());
      }
      Map<String, String> outer = scopes.getFirst();
      Map<String, String> scope = null;
      for (Map.Entry<String, String> binding : namespaces.entrySet()) {
        if (!binding.getValue().equals(outer.get(binding.getKey()))) {
          builder.attribute(Name.declaring(binding.getKey()).qualified(), binding.getValue());
          scope = scope != null ? scope : new HashMap<>(outer);
          scope.put(binding.getKey(), binding.getValue());
        }
      }
      scopes.push(scope != null ? scope : outer);
      try {
        builder.open(name.qualified());
      } catch (Malformed tooDeep) {
        throw Stylesheet.error(String.valueOf(tooDeep.getMessage()));
      }
    }

    /** An attribute in a namespace needs a prefix, and one that means nothing else here. */
    private String spell(Name name) {
      if (name.uri().isEmpty()) {
        return name.qualified();
      }
      String prefix = name.uri().equals(Name.XML) ? "xml" : name.prefix();
      for (int i = 0; !isFree(prefix, name.uri()); i++) {
        prefix = "ns" + i;
      }
      namespaces.put(prefix, name.uri());
      return prefix.equals(name.prefix()) ? name.qualified() : prefix + ":" + name.local();
    }

    private boolean isFree(String prefix, String uri) {
      return !prefix.isEmpty() && namespaces.getOrDefault(prefix, uri).equals(uri);
    }
  }

  private TreeBuilder builder() {
    if (tree == null) {
      tree = new Tree();
      tree.builder.text(text.toString());
    }
    return tree.flushed();
  }

  void open(Name name) {
    builder();
    Objects.requireNonNull(tree).pending = name;
  }

  void close() {
    builder().close();
    Objects.requireNonNull(tree).scopes.pop();
  }

  /** The first binding of a prefix holds. */
  void namespace(String prefix, String uri) {
    if (tree != null && tree.pending != null) {
      tree.namespaces.putIfAbsent(prefix, uri);
    }
  }

  /** One that comes after a child, or outside any element, is dropped, as XSLT allows. */
  void attribute(Name name, String value) {
    if (tree != null && tree.pending != null && !Name.spellsDeclaration(name.qualified())) {
      String key = name.uri().isEmpty() ? name.qualified() : "{" + name.uri() + "}" + name.local();
      tree.attributes.put(key, new Attribute(name, value));
    }
  }

  void text(String piece, boolean raw) {
    if (piece.isEmpty()) {
      return;
    }
    if (raw) {
      builder().rawText(piece);
    } else if (tree != null) {
      builder().text(piece);
    } else {
      Text.checkLength((long) text.length() + piece.length());
      text.append(piece);
    }
  }

  void comment(String content) {
    builder().leaf(Kind.COMMENT, content);
  }

  void instruction(String target, String data) {
    builder().instruction(target, data);
  }

  Document finish() {
    return builder().finish();
  }

  List<Item> asFragment() {
    return tree == null ? new Fragment(text.toString()) : new Fragment(finish());
  }
}
