package org.cloverfield.stdlib.dom.xslt;

import java.util.List;
import java.util.function.Function;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.xpath.Environment;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;

/** A function of XSLT or EXSLT, and how many arguments it takes. */
record Builtin(int fewest, int most, Function<Arguments, Object> body) {
  record Arguments(Environment.Call call, Focus focus) {
    int count() {
      return call.arguments().size();
    }

    Object value(int index) {
      return call.arguments().get(index);
    }

    String string(int index) {
      return Values.string(value(index));
    }

    String string(int index, String otherwise) {
      return index < count() ? string(index) : otherwise;
    }

    double number(int index) {
      return Values.number(value(index));
    }

    List<Item> nodes(int index) {
      return Values.nodes(value(index), call.name() + "()");
    }

    /** An argument that is a qualified name, with its prefix resolved. */
    Name name(int index) {
      String qualified = string(index).strip();
      String prefix = Name.prefixOf(qualified);
      return Name.of(qualified, prefix.isEmpty() ? "" : Xsl.uriOf(prefix, call.scope()));
    }

    String expandedName(int index) {
      return Xsl.expand(string(index, "").strip(), call.scope());
    }
  }

  Builtin(int count, Function<Arguments, Object> body) {
    this(count, count, body);
  }

  Object call(Environment.Call call, Focus focus) {
    int count = call.arguments().size();
    if (count < fewest || count > most) {
      throw Stylesheet.error("wrong number of arguments for " + call.name() + "()");
    }
    return body.apply(new Arguments(call, focus));
  }
}
