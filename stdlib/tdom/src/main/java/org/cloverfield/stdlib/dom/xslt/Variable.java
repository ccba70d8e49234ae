package org.cloverfield.stdlib.dom.xslt;

import java.util.function.Function;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.xpath.Expression;

/** An {@code xsl:variable}, {@code xsl:param} or {@code xsl:with-param}. */
record Variable(String name, boolean isParameter, Function<Focus, Object> value) {
  static Variable of(Element element, Compiler compiler) {
    return new Variable(Xsl.name(element), Xsl.is(element, "param"), valueOf(element, compiler));
  }

  private static Function<Focus, Object> valueOf(Element element, Compiler compiler) {
    if (element.attribute("select") != null) {
      Expression select = Xsl.expression(element, "select");
      return focus -> focus.evaluate(select);
    }
    Block content = compiler.content(element);
    return content.isEmpty() ? _ -> "" : focus -> focus.fragment(content);
  }
}
