package org.cloverfield.stdlib.dom.xslt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.transform.Result;
import org.cloverfield.stdlib.dom.read.ReadOptions;
import org.cloverfield.stdlib.dom.read.TreeBuilder;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;
import org.xml.sax.Attributes;
import org.xml.sax.ext.DefaultHandler2;

/** Builds the result of a transformation. */
final class ResultBuilder extends DefaultHandler2 {
  private final TreeBuilder builder = new TreeBuilder(keepingEmpties());
  private final Map<String, String> declared = new LinkedHashMap<>();
  private boolean raw;

  private static ReadOptions keepingEmpties() {
    ReadOptions options = new ReadOptions();
    options.keepEmpties = true;
    return options;
  }

  Document finish() {
    return builder.finish();
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    if (!uri.equals(Rewriter.URI) && (prefix.isEmpty() || !uri.isEmpty())) {
      declared.put(prefix, uri);
    }
  }

  @Override
  public void startElement(String uri, String local, String qualified, Attributes attributes) {
    String name = Objects.toString(attributes.getValue(Rewriter.REAL_NAME), qualified);
    if (!name.equals(qualified)) {
      declared.remove(Name.prefixOf(qualified));
    }
    startPrefixMapping(Name.prefixOf(name), uri);
    for (int i = 0; i < attributes.getLength(); i++) {
      String attribute = attributes.getQName(i);
      if (attribute.contains(":") && !Name.spellsDeclaration(attribute)) {
        startPrefixMapping(Name.prefixOf(attribute), attributes.getURI(i));
      }
    }
    declared.forEach(
        (prefix, bound) -> {
          if (!Namespaces.uriOf(prefix, builder.current()).equals(bound)) {
            builder.attribute(Name.declaring(prefix).qualified(), bound);
          }
        });
    declared.clear();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (!Name.spellsDeclaration(attributes.getQName(i))
          && !attributes.getQName(i).equals(Rewriter.REAL_NAME)) {
        builder.attribute(checked(attributes.getQName(i)), attributes.getValue(i));
      }
    }
    builder.open(checked(name));
  }

  /** A computed name may come from data, and must not become markup. */
  private static String checked(String name) {
    if (!XmlSyntax.isName(name)) {
      throw Stylesheet.error("Invalid name '" + name + "'");
    }
    return name;
  }

  @Override
  public void endElement(String uri, String local, String qualified) {
    builder.close();
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (raw) {
      builder.rawText(new String(text, start, length));
    } else {
      builder.text(text, start, length);
    }
  }

  @Override
  public void comment(char[] text, int start, int length) {
    String content = new String(text, start, length).replaceAll("-(?=-|\\z)", "- ");
    builder.leaf(Kind.COMMENT, content);
  }

  @Override
  public void processingInstruction(String target, String data) {
    switch (target) {
      case Result.PI_DISABLE_OUTPUT_ESCAPING -> raw = true;
      case Result.PI_ENABLE_OUTPUT_ESCAPING -> raw = false;
      default -> builder.instruction(checked(target), data.replace("?>", "? >"));
    }
  }
}
