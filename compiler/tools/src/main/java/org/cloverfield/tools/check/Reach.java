package org.cloverfield.tools.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;

/** What the procedures and classes of a program do to the variables of other code. */
final class Reach {
  /** The names that some procedure sets in its caller. */
  final Pool injected = new Pool();

  /** The names that some class gives to its methods. */
  final Pool members = new Pool();

  /** The procedures that may set any variable of their caller. */
  final Pool intruders = new Pool();

  /** The procedures that use {@code upvar}. */
  private final Pool linkers = new Pool();

  private final Pool procedures = new Pool();
  private final List<Pool> pools = List.of(injected, members, intruders, linkers, procedures);

  void learn(SourceFile file, List<Call> calls) {
    Map<Pool, Set<String>> found = new HashMap<>();
    for (Call call : calls) {
      note(call, (pool, name) -> found.computeIfAbsent(pool, _ -> new HashSet<>()).add(name));
    }
    pools.forEach(pool -> pool.put(file, found.getOrDefault(pool, Set.of())));
  }

  void forget(SourceFile file) {
    pools.forEach(pool -> pool.forget(file));
  }

  /** Whether a command is a procedure that leaves its caller's variables alone. */
  boolean isPlainProcedure(String name) {
    return procedures.contains(name) && !linkers.contains(name) && !intruders.contains(name);
  }

  private void note(Call call, BiConsumer<Pool, String> found) {
    Activation activation = call.site().activation();
    String procedure = Objects.requireNonNullElse(activation.procedure(), "");
    if (call.is("proc")
        && call.arguments().size() == 3
        && call.arguments().get(2).content() != null) {
      found.accept(procedures, call.site().qualify(call.sketch(0)));
    } else if (call.is("uplevel", "tailcall")) {
      found.accept(intruders, procedure);
    } else if (call.is(
        "oo::define::variable",
        "oo::objdefine::variable",
        "oo::define::private",
        "oo::objdefine::private",
        "oo::define",
        "oo::objdefine")) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (call.roles().get(i) == Role.VALUE) {
          Mentions.in(call.arguments().get(i)).forEach(name -> found.accept(members, name));
          found.accept(members, call.sketch(i));
        }
      }
    } else if (call.is("upvar", "namespace upvar")) {
      found.accept(linkers, procedure);
      for (int i = call.arguments().size() - 2; i >= 0; i -= 2) {
        Word other = call.arguments().get(i).word();
        String name = Names.tail(Writes.arrayOf(call.sketch(i)));
        found.accept(injected, name);
        if (name.contains(Site.UNKNOWN)
            && !(other instanceof Word.Variable read
                && activation.parameters().contains(read.name()))) {
          found.accept(intruders, procedure);
        }
      }
    }
  }
}
