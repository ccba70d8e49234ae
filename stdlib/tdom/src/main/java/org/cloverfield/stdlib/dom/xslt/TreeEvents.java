package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.sax.SAXSource;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/** Plays a tree to the processor as if it were being parsed. */
final class TreeEvents extends XMLFilterImpl {
  private final Document document;
  private @Nullable LexicalHandler lexical;

  private TreeEvents(Document document) {
    this.document = document;
  }

  static SAXSource source(Document document, String id) {
    return new SAXSource(new TreeEvents(document), new InputSource(id));
  }

  @Override
  public void setFeature(String name, boolean value) {
    // Those that the processor sets are about reading text.
  }

  @Override
  public void setProperty(String name, Object value) {
    if (name.endsWith("lexical-handler")) {
      lexical = (LexicalHandler) value;
    }
  }

  @Override
  public void parse(InputSource ignored) throws SAXException {
    startDocument();
    for (var entity : document.unparsedEntities().entrySet()) {
      unparsedEntityDecl(entity.getKey(), null, entity.getValue(), "");
    }
    playChildren(document);
    endDocument();
  }

  private void playChildren(Parent parent) throws SAXException {
    for (Node child = parent.first(); child != null; child = child.next()) {
      document.spendOnNodes(1);
      if (child instanceof Element element) {
        play(element);
      } else if (child instanceof Instruction instruction) {
        processingInstruction(instruction.target(), instruction.value());
      } else {
        char[] text = child.stringValue().toCharArray();
        if (child.isText()) {
          characters(text, 0, text.length);
        } else if (lexical != null) {
          lexical.comment(text, 0, text.length);
        }
      }
    }
  }

  private void play(Element element) throws SAXException {
    AttributesImpl attributes = new AttributesImpl();
    List<String> prefixes = new ArrayList<>();
    for (int i = 0; i < element.attributeCount(); i++) {
      Name name = element.attributeName(i);
      String value = element.attributeValue(i);
      if (name.isDeclaration()) {
        prefixes.add(name.declared());
        startPrefixMapping(name.declared(), value);
      } else {
        String type = document.ids().isId(element, i) ? "ID" : "CDATA";
        attributes.addAttribute(name.uri(), name.local(), name.qualified(), type, value);
      }
    }
    Name name = element.name();
    startElement(name.uri(), name.local(), name.qualified(), attributes);
    playChildren(element);
    endElement(name.uri(), name.local(), name.qualified());
    for (String prefix : prefixes) {
      endPrefixMapping(prefix);
    }
  }
}
