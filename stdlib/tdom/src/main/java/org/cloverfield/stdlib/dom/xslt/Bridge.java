package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.stdlib.dom.tree.Name;
import org.w3c.dom.NodeList;

/** The methods that {@link Rewriter} makes a stylesheet call. The first argument is the run. */
public final class Bridge {
  private record Arguments(Object first, Object rest) {}

  private Bridge() {}

  /** Lets a time limit stop the run. It has no argument, as a global variable may precede that. */
  public static boolean check() {
    if (Checkpoint.overseer() instanceof Checkpoint.Overseer overseer) {
      overseer.checkProgress();
    }
    return false;
  }

  public static boolean enter(Object run) {
    ((Run) run).nest(1);
    return false;
  }

  public static boolean leave(Object run) {
    ((Run) run).nest(-1);
    return false;
  }

  public static boolean message(Object run, String text, boolean terminates) {
    ((Run) run).callbacks().message(text, terminates);
    if (terminates) {
      throw Stylesheet.error("xsl:message with attribute \"terminate\"=\"yes\"");
    }
    return false;
  }

  public static boolean refuse() {
    throw Stylesheet.error("Xalan's extension elements are not available to a stylesheet");
  }

  /** A list of any length, since a method that is called so has a fixed number of parameters. */
  public static Object list(Object first, Object rest) {
    return new Arguments(first, rest);
  }

  /** A variable's value if it is in a form that can be read, or else its string. */
  public static Object variable(Object value, String text) {
    return value instanceof NodeList || value instanceof Number || value instanceof Boolean
        ? value
        : text;
  }

  public static Object call(
      Object run, String uri, String name, NodeList context, double position, Object arguments) {
    NodeCopies copies = ((Run) run).copies();
    List<Object> values = new ArrayList<>();
    for (Object rest = arguments; rest instanceof Arguments list; rest = list.rest()) {
      values.add(
          switch (list.first()) {
            case NodeList nodes -> copies.of(nodes);
            case Number number -> number.doubleValue();
            default -> list.first();
          });
    }
    Object item = copies.of(context).getFirst();
    Object result = ((Run) run).callbacks().call(uri, name, item, (int) position, values);
    if (result instanceof List) {
      throw Stylesheet.error("function \"" + name + "\" cannot return nodes to a stylesheet");
    }
    return result instanceof Long integer ? (Object) integer.doubleValue() : result;
  }

  public static boolean has(Object run, String uri, String name) {
    return ((Run) run).callbacks().hasFunction(uri, name);
  }

  /** Stands for {@code system-property}, which in the JDK shows Java's properties. */
  public static String property(String name) {
    return switch (Name.localOf(name)) {
      case "version" -> "1.0";
      case "vendor" -> "Cloverfield";
      default -> "";
    };
  }
}
