package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;

/** Refuses names and text that would not be well-formed, where a script has not turned that off. */
record Checks(boolean names, boolean texts) {
  private static String require(boolean valid, String what, String given) {
    if (!valid) {
      throw new ScriptError("Invalid " + what + " '" + given + "'", "TDOM", "INVALID", what);
    }
    return given;
  }

  String name(String what, String name) {
    return require(!names || XmlSyntax.isName(name), what + " name", name);
  }

  String qualifiedName(String what, String name) {
    return require(!names || XmlSyntax.isQualifiedName(name), what + " name", name);
  }

  String attributeValue(String value) {
    return require(!texts || XmlSyntax.isText(value), "attribute value", value);
  }

  String content(Kind kind, String text) {
    return switch (kind) {
      case COMMENT -> require(!texts || XmlSyntax.isComment(text), "comment value", text);
      case CDATA -> require(!texts || XmlSyntax.isCdata(text), "CDATA section value", text);
      case INSTRUCTION ->
          require(
              !texts || XmlSyntax.isInstructionData(text), "processing instruction value", text);
      default -> require(!texts || XmlSyntax.isText(text), "text value", text);
    };
  }

  Leaf leaf(Document document, Kind kind, String text) {
    return new Leaf(document, kind, content(kind, text));
  }

  Instruction instruction(Document document, String target, String data) {
    require(!names || XmlSyntax.isTarget(target), "processing instruction name", target);
    return new Instruction(document, target, content(Kind.INSTRUCTION, data));
  }
}
