package org.cloverfield.tools.survey;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where code runs.
 *
 * @param namespace a full name, but empty for the global one, and {@link #UNKNOWN} in any part that
 *     is computed
 * @param usings the namespaces that are searched before it
 * @param caught whether a {@code catch} is around it, so that it may be meant to fail
 */
public record Site(String namespace, List<String> usings, Activation activation, boolean caught) {
  /** Stands for computed text in a name. */
  public static final String UNKNOWN = "\0";

  public static Site topLevel() {
    return topOf("");
  }

  /** The top level of a file that is run in a namespace. */
  public static Site topOf(String namespace) {
    return new Site(namespace, List.of(), new Activation(Activation.Kind.NAMESPACE, null), false);
  }

  /** The full name of something that is defined here. */
  public String qualify(String name) {
    String full = name.startsWith("::") ? name : namespace + "::" + name;
    return full.contains(":::") ? full.replaceAll(":{3,}", "::") : full;
  }

  /** The namespace that a name denotes here. */
  String child(String name) {
    return qualify(name).replaceFirst("::$", "");
  }

  /** Whether the commands that are visible here can be known. */
  public boolean isKnown() {
    return !namespace.contains(UNKNOWN)
        && usings.stream().noneMatch(each -> each.contains(UNKNOWN));
  }

  Site in(String otherNamespace, Activation other) {
    return new Site(otherNamespace, usings, other, false);
  }

  Site using(String first) {
    return new Site(
        namespace, Stream.concat(Stream.of(first), usings.stream()).toList(), activation, caught);
  }

  /** Where the body of a lambda runs, given its two or three elements. */
  public Site ofLambda(List<Argument> lambda) {
    String home = lambda.size() < 3 ? "" : topLevel().child(lambda.get(2).sketch(UNKNOWN));
    return in(
        home, Activation.withParameters(Activation.Kind.PROCEDURE, null, lambda.subList(0, 1)));
  }

  /** Somewhere that nothing is known of, but that the built-ins are there. */
  public Site elsewhere() {
    return in(namespace, new Activation(Activation.Kind.UNKNOWN, null)).using(UNKNOWN);
  }
}
