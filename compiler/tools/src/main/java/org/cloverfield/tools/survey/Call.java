package org.cloverfield.tools.survey;

import java.util.List;
import java.util.stream.Collectors;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.jspecify.annotations.Nullable;

/**
 * A command as it is written, and what it calls.
 *
 * @param name the words that name the command, with any subcommands
 * @param target the full name of the command, or null if none is known
 * @param builtin the declared name of a built-in, without {@code ::} or {@code clover::} before it;
 *     else empty
 * @param subcommands if the first argument should be one of some subcommands and is not, those
 * @param fault what is wrong with the arguments of a control command, or null
 */
public record Call(
    Site site,
    List<Argument> name,
    List<Argument> arguments,
    @Nullable String target,
    String builtin,
    List<Role> roles,
    List<String> subcommands,
    @Nullable String fault) {

  public Argument head() {
    return name.getFirst();
  }

  public SourceFile file() {
    return head().in().file();
  }

  /** The words of the name, joined, with their computed parts marked {@link Site#UNKNOWN}. */
  public String written(String separator) {
    return name.stream()
        .map(word -> word.sketch(Site.UNKNOWN))
        .collect(Collectors.joining(separator));
  }

  public boolean is(String... builtins) {
    return List.of(builtins).contains(builtin);
  }

  /** An argument with its computed parts marked {@link Site#UNKNOWN}; empty if there is none. */
  public String sketch(int index) {
    return index >= 0 && index < arguments.size() ? arguments.get(index).sketch(Site.UNKNOWN) : "";
  }

  /** Whether an argument is the body of {@code if 0}, which is how Tcl comments a block out. */
  public boolean isCommentedOut(int index) {
    return is("if") && index == 1 && arguments.getFirst().is("0", "false");
  }

  /** Where the code in an argument runs. */
  public Site siteOf(int index) {
    Activation shared = new Activation(Activation.Kind.NAMESPACE, null);
    return switch (roles.get(index)) {
      case BODY -> bodySite(index);
      case METHOD -> {
        List<Argument> lists =
            index > 0 && roles.get(index - 1) == Role.PARAMETERS
                ? List.of(arguments.get(index - 1))
                : List.of();
        yield new Site(
            "::oo::Helpers",
            List.of(),
            Activation.withParameters(Activation.Kind.METHOD, null, lists),
            false);
      }
      case NAMESPACE -> site.in(site.child(sketch(0)), shared);
      case CALLBACK -> site.in("", shared);
      case DEFINITIONS ->
          site.in(site.namespace(), new Activation(Activation.Kind.UNKNOWN, null))
              .using(is("oo::class", "oo::define") ? "::oo::define" : "::oo::objdefine");
      case ELSEWHERE -> site.elsewhere();
      default -> {
        if (is("using")) {
          yield site.using(site.child(sketch(0))).using(Site.topLevel().child(sketch(0)));
        }
        yield is("catch")
            ? new Site(site.namespace(), site.usings(), site.activation(), true)
            : site;
      }
    };
  }

  private Site bodySite(int index) {
    if (is("closure")) {
      return site.in(
          site.namespace(),
          Activation.withParameters(
              Activation.Kind.PROCEDURE,
              null,
              arguments.subList(arguments.getFirst().is("-copy") && index > 2 ? 1 : 0, index)));
    }
    String procedure = site.qualify(sketch(0));
    String home = sketch(0).startsWith(Site.UNKNOWN) ? Site.UNKNOWN : Names.qualifiers(procedure);
    return site.in(
        home,
        Activation.withParameters(
            Activation.Kind.PROCEDURE, procedure, arguments.subList(1, index)));
  }
}
