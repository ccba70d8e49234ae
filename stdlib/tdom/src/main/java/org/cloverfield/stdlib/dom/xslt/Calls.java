package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.xpath.Functions;

/** Rewrites an expression's calls of functions that are not XSLT's into calls of the bridge. */
final class Calls {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}\\p{M}_.\u00b7-]*+";
  private static final String QUALIFIED = NAME + "(?::" + NAME + ")?+";

  private static final Pattern TOKEN =
      Pattern.compile(
          "'[^']*'|\"[^\"]*\"|(?<variable>\\$"
              + QUALIFIED
              + ")(?<alone>(?=\\s*[,)]))?|function-available\\s*\\(\\s*['\"](?<asked>"
              + QUALIFIED
              + ")['\"]\\s*\\)|(?<name>"
              + QUALIFIED
              + ")(?<call>\\s*\\((?<none>\\s*\\))?)?|\\S");

  private static final Pattern EMBEDDED =
      Pattern.compile("\\{\\{|\\{((?:'[^']*'|\"[^\"]*\"|[^}'\"])*+)\\}");

  /** Beside XPath's functions: XSLT's, and the words that are not calls. */
  private static final Set<String> NATIVE =
      Set.of(
          ("current document element-available format-number function-available key"
                  + " and or div mod comment node processing-instruction text")
              .split(" "));

  private static final Set<String> EXSLT =
      Set.of("common", "math", "sets", "strings", "dates-and-times");
  private static final String EXSLT_HOME = "http://exslt.org/";
  private static final String BRIDGE = Rewriter.PREFIX + ":";
  private static final int NOT_BRIDGED = -1;

  private final Element scope;
  private final StringBuilder out = new StringBuilder();

  /** For each open parenthesis, how many arguments have been started in it. */
  private final Deque<Integer> open = new ArrayDeque<>();

  private boolean atArgument;

  private Calls(Element scope) {
    this.scope = scope;
  }

  static String inTemplate(String text, Element scope) {
    return EMBEDDED
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? "{{"
                        : "{" + inExpression(found.group(1), scope) + "}"));
  }

  /** An expression for the value of an attribute value template. */
  static String templateAsExpression(String text) {
    StringBuilder parts = new StringBuilder("concat(''");
    Matcher embedded = EMBEDDED.matcher(text);
    int done = 0;
    for (; embedded.find(); done = embedded.end()) {
      parts.append(", ").append(nameLiteral(text.substring(done, embedded.start())));
      parts.append(", ").append(Objects.toString(embedded.group(1), "'{'"));
    }
    return parts + ", " + nameLiteral(text.substring(done)) + ")";
  }

  private static String nameLiteral(String text) {
    return "'" + text.replace('\'', '"') + "'"; // Neither quote can be in a name.
  }

  static String inExpression(String text, Element scope) {
    Calls calls = new Calls(scope);
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      token.appendReplacement(calls.out, Matcher.quoteReplacement(calls.rewrite(token)));
    }
    return token.appendTail(calls.out).toString();
  }

  private String rewrite(Matcher token) {
    String text = token.group();
    boolean startsArgument = atArgument;
    atArgument = false;
    if (token.group("call") != null) {
      return call(token.group("name"), token.group("none") != null);
    }
    if (token.group("asked") != null && !isNative(token.group("asked"))) {
      return token.group("asked").equals("system-property")
          ? "true()"
          : BRIDGE + "has(" + target(token.group("asked")) + ")";
    }
    if (startsArgument && token.group("variable") != null && token.group("alone") != null) {
      return BRIDGE + "variable(" + text + ", string(" + text + "))";
    }
    if (text.equals("(")) {
      open.push(NOT_BRIDGED);
    } else if (text.equals(",") && !open.isEmpty() && open.getFirst() != NOT_BRIDGED) {
      open.push(open.pop() + 1);
      atArgument = true;
      return ", " + BRIDGE + "list(";
    } else if (text.equals(")") && !open.isEmpty()) {
      int count = open.pop();
      return count == NOT_BRIDGED ? text : ", ''" + ")".repeat(count + 1);
    }
    return text;
  }

  private String call(String name, boolean closed) {
    boolean property = name.equals("system-property");
    if (property || isNative(name)) {
      if (!closed) {
        open.push(NOT_BRIDGED);
      }
      return (property ? BRIDGE + "property" : name) + (closed ? "()" : "(");
    }
    String start = BRIDGE + "call(" + target(name) + ", ., position(), ";
    if (closed) {
      return start + "'')";
    }
    open.push(1);
    atArgument = true;
    return start + BRIDGE + "list(";
  }

  private String uriOf(String name) {
    return name.contains(":") ? Namespaces.uriOf(Name.prefixOf(name), scope) : "";
  }

  private String target(String name) {
    if (name.contains(":") && uriOf(name).isEmpty()) {
      throw Stylesheet.error("Prefix doesn't resolve in \"" + name + "\"");
    }
    String uri = uriOf(name).replace("'", "%27");
    return "$" + Rewriter.RUN + ", '" + uri + "', '" + Name.localOf(name) + "'";
  }

  private boolean isNative(String name) {
    if (!name.contains(":")) {
      return NATIVE.contains(name) || Functions.has(name);
    }
    if (name.equals(BRIDGE + "refuse")) {
      return true;
    }
    String uri = uriOf(name);
    // The processor takes "new" for a call of a Java constructor.
    return uri.startsWith(EXSLT_HOME)
        && EXSLT.contains(uri.substring(EXSLT_HOME.length()))
        && !Name.localOf(name).equals("new");
  }
}
