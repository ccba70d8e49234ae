package org.cloverfield.tools.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Arity;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Passage;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;

/** Whether a literal is a script, where the command that takes it does not say. */
record ScriptGuess(Resolver resolver, RunValues runValues) {
  /** The commands of the common object systems whose last word is a body. */
  private static final Set<String> DEFINERS =
      Set.of(
          "method",
          "typemethod",
          "classmethod",
          "constructor",
          "typeconstructor",
          "destructor",
          "onconfigure",
          "oncget",
          "proc",
          "snit::type",
          "snit::widget",
          "snit::widgetadaptor",
          "snit::method",
          "snit::typemethod",
          "snit::macro",
          "itcl::class",
          "itcl::body");

  private static final Pattern SIGN_OF_TCL =
      Pattern.compile("\\$[\\w{:]|\\s\\[[\\w:]|\\A\\s*+(::)?\\w++::\\w");
  private static final Set<String> SCRIPT_OPTIONS = Set.of("-setup", "-body", "-cleanup");
  private static final Pattern COMMAND_NAME =
      Pattern.compile("[\\w:.@%<>/*+=!?-]*[A-Za-z][\\w:.@%<>/*+=!?-]*");

  /** Whether the words around an argument show it to be a script. */
  boolean isAnnounced(Call call, int index) {
    if (!call.builtin().isEmpty()) {
      return false;
    }
    String command = call.head().sketch("").replaceFirst("^::", "");
    boolean last = index == call.arguments().size() - 1;
    // The older form of a test ends in its body and its result.
    boolean testBody =
        Names.tail(command).equals("test")
            && index > 1
            && index == call.arguments().size() - 2
            && call.arguments().stream().limit(index + 1L).noneMatch(Argument::isOption);
    return testBody
        || SCRIPT_OPTIONS.contains(call.sketch(index - 1))
        || runValues.isRunByCallee(call, index)
        || (last && DEFINERS.contains(command));
  }

  /** Whether an argument is by its place the expected result of a test. */
  static boolean isExpectedText(Call call, int index) {
    return Set.of("-result", "-output", "-errorOutput").contains(call.sketch(index - 1))
        || (index == 1 && Names.tail(call.head().sketch("")).equals("test"));
  }

  /** Its commands, if it parses and each begins with something like a name. Else there are none. */
  List<Call> commands(Site site, Passage passage) {
    Script script = passage.script();
    List<Call> calls = new ArrayList<>();
    for (var command : script.commands()) {
      Call call = resolver.call(site, passage.arguments(command.words()));
      String name = call.head().literal();
      if (name != null && (call.head().isBraced() || !COMMAND_NAME.matcher(name).matches())) {
        return List.of();
      }
      calls.add(call);
    }
    return script.error() == null ? calls : List.of();
  }

  /**
   * Whether it calls the built-ins rightly, knows a third or more of the commands that it names,
   * and substitutes something or begins with a qualified name. Without that, prose and C would
   * pass.
   */
  boolean isLikely(Site site, Passage passage) {
    int known = 0;
    int named = 0;
    for (Call call : commands(site, passage)) {
      String name = call.head().literal();
      if (!isWellFormed(call)) {
        return false;
      } else if (name != null) {
        named++;
        known +=
            call.target() != null
                    || name.contains("::")
                    || name.equals("my")
                    || DEFINERS.contains(name)
                ? 1
                : 0;
      }
    }
    return known > 0 && 3 * known >= named && SIGN_OF_TCL.matcher(passage.text()).find();
  }

  private boolean isWellFormed(Call call) {
    String target = call.target();
    if (target != null
        && resolver.builtin(target, call.file()) instanceof BuiltinCommand builtin
        && !Arity.of(builtin).admits(call.arguments())) {
      return false;
    }
    // C has "if (x) {...}" too.
    boolean likeC =
        call.is("if", "while", "switch")
            && call.sketch(0).startsWith("(")
            && !call.arguments().getFirst().isBraced();
    return call.fault() == null && call.subcommands().isEmpty() && !likeC;
  }
}
