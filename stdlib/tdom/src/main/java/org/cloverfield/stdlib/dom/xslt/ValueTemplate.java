package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.xpath.Expression;

/** An attribute's value with expressions in braces. There is one more text than expressions. */
record ValueTemplate(List<String> texts, List<Expression> expressions) {
  static ValueTemplate of(Element element, String attribute, String otherwise) {
    return parse(Xsl.optional(element, attribute, otherwise), element);
  }

  static ValueTemplate parse(String source, Element scope) {
    List<String> texts = new ArrayList<>();
    List<Expression> expressions = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < source.length(); ) {
      char c = source.charAt(at);
      boolean doubled = source.startsWith("{{", at) || source.startsWith("}}", at);
      if (c == '{' && !doubled) {
        int end = closingBrace(source, at);
        texts.add(text.toString());
        text.setLength(0);
        expressions.add(new Expression(source.substring(at + 1, end), scope));
        at = end + 1;
      } else {
        text.append(c);
        at += doubled ? 2 : 1;
      }
    }
    texts.add(text.toString());
    return new ValueTemplate(texts, expressions);
  }

  private static int closingBrace(String source, int start) {
    char quote = 0;
    for (int at = start; at < source.length(); at++) {
      char c = source.charAt(at);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"') {
        quote = c;
      } else if (c == '}') {
        return at;
      }
    }
    throw Stylesheet.error("missing \"}\" in the attribute value template \"" + source + "\"");
  }

  String evaluate(Focus focus) {
    if (expressions.isEmpty()) {
      return texts.getFirst();
    }
    StringBuilder value = new StringBuilder(texts.getFirst());
    for (int i = 0; i < expressions.size(); i++) {
      value.append(focus.string(expressions.get(i))).append(texts.get(i + 1));
    }
    return value.toString();
  }
}
