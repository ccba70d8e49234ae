package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.syntax.Word;

/** How many arguments a command takes, and the usage that shows them. */
public record Arity(int least, int most, String usage) {
  public static final Arity ANY = new Arity(0, Integer.MAX_VALUE, "?arg ...?");

  /** The built-ins that take more than their usage says, which is worded as Tcl's is. */
  private static final Set<String> UNDERSTATED =
      Set.of("variable", "lpop", "socket", "::oo::Helpers::self");

  /** The usage in Tcl 9, where it has an option that the message of Tcl 8.6 does not show. */
  private static final Map<String, String> NEWER =
      Map.of(
          "::oo::define::method", "name ?option? args body",
          "::oo::objdefine::method", "name ?option? args body",
          "info class variables", "className ?-private?",
          "info object variables", "objName ?-private?");

  private static final Map<String, Arity> BY_USAGE = new ConcurrentHashMap<>();

  /** Reads a built-in's usage. */
  public static Arity of(BuiltinCommand builtin) {
    return UNDERSTATED.contains(builtin.name())
        ? ANY
        : BY_USAGE.computeIfAbsent(NEWER.getOrDefault(builtin.name(), builtin.usage()), Arity::of);
  }

  /** Reads a usage such as {@code list ?index ...?}. */
  public static Arity of(String usage) {
    int least = 0;
    int most = 0;
    int depth = 0;
    for (String word : usage.replaceAll("\\{.*?}", "list").split(" ", -1)) {
      String opened = word.replaceFirst("^\\?+", "");
      depth += word.length() - opened.length();
      most += word.isEmpty() ? 0 : 1;
      least += word.isEmpty() || depth > 0 || word.equals("...") ? 0 : 1;
      depth -= opened.length() - opened.replaceFirst("\\?+$", "").length();
    }
    boolean open =
        usage.contains("..") || usage.contains("?switches?") || usage.contains("?options?");
    return new Arity(least, open ? Integer.MAX_VALUE : most, usage);
  }

  /** Reads a list of parameters. */
  static Arity of(Argument parameters) {
    List<Argument> all = parameters.elements();
    if (all == null) {
      return ANY;
    }
    int least = 0;
    List<String> usage = new ArrayList<>();
    for (Argument parameter : all) {
      List<Argument> fields = parameter.elements();
      if (fields == null || fields.isEmpty()) {
        return ANY;
      }
      String name = fields.getFirst().sketch("arg");
      if (name.equals("args") && usage.size() == all.size() - 1) {
        usage.add("?arg ...?");
        return new Arity(least, Integer.MAX_VALUE, String.join(" ", usage));
      }
      usage.add(fields.size() == 1 ? name : "?" + name + "?");
      least = fields.size() == 1 ? usage.size() : least;
    }
    return new Arity(least, all.size(), String.join(" ", usage));
  }

  /** Whether these words may be enough, and not too many. */
  public boolean admits(List<Argument> arguments) {
    long fixed = arguments.stream().filter(each -> !(each.word() instanceof Word.Expand)).count();
    return fixed <= most && (fixed >= least || fixed < arguments.size());
  }
}
