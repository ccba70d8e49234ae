package org.cloverfield.tools.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Commands that take one kind of container for another. It goes by what a variable is always set
 * to.
 */
final class ContainerCheck {
  private static final String KIND = "container-kind";
  private static final Pattern MAKER =
      Pattern.compile("(?s)\\[\\s*(?:::clover::)?(vector|map|struct)\\s+create\\b.*\\]");
  private static final Pattern WORD = Pattern.compile("\\p{Alpha}[\\w-]*");
  private static final Pattern POSITION_NAME =
      Pattern.compile("(?i)[ijn_]|.*(i?ndex|idx|pos|position|num|number|rank|row|line|column|col)");
  private static final Pattern KEY_NAME = Pattern.compile("(?i)k|.*(key|name|field)");

  private record Name(Activation activation, String name) {}

  /** The word that each variable is set to, or null if it is set in other ways too. */
  private final Map<Name, @Nullable Argument> values = new HashMap<>();

  private final Findings findings;

  private ContainerCheck(Findings findings) {
    this.findings = findings;
  }

  static void run(Survey survey, Findings findings) {
    ContainerCheck check = new ContainerCheck(findings);
    survey.calls().forEach(check::note);
    for (Call call : survey.calls()) {
      if (isUpdate(call)) {
        check.checkUpdate(call);
      } else if (call.is("loop") && call.arguments().size() == 3) {
        check.checkLoop(call);
      }
    }
  }

  private static boolean isUpdate(Call call) {
    return call.arguments().size() >= 2 && Writes.updatesCollection(call);
  }

  private void note(Call call) {
    for (int i = 0; i < call.arguments().size(); i++) {
      Role role = call.roles().get(i);
      Argument argument = call.arguments().get(i);
      List<Argument> names =
          role == Role.WRITES && !call.is("closure")
              ? argument.elements()
              : role == Role.WRITE || role == Role.LINK ? List.of(argument) : null;
      for (Argument word : names == null ? List.<Argument>of() : names) {
        Name name = new Name(call.site().activation(), Writes.arrayOf(word.sketch(Site.UNKNOWN)));
        boolean whole = word.is(name.name());
        if (call.is("set") && whole && call.arguments().size() == 2) {
          values.put(name, values.containsKey(name) ? null : call.arguments().getLast());
        } else if (containerIn(values.get(name)) == null || (whole && !isUpdate(call))) {
          values.put(name, null);
        }
      }
    }
  }

  private static @Nullable String containerIn(@Nullable Argument value) {
    Matcher maker = value == null ? null : MAKER.matcher(value.source());
    return maker != null
            && maker.matches()
            && value != null
            && value.word() instanceof Word.Substitution
        ? maker.group(1)
        : null;
  }

  private void checkUpdate(Call call) {
    String name = call.sketch(0);
    String container = containerIn(values.get(new Name(call.site().activation(), name)));
    if (container == null) {
      return;
    }
    List<String> rest = call.arguments().stream().skip(1).map(Argument::source).toList();
    boolean takesPath = call.is("lset", "dict set");
    int keys = call.is("dict unset") ? rest.size() : takesPath ? rest.size() - 1 : 1;
    String place =
        "$&"
            + name
            + rest.stream()
                .limit(keys)
                .map(key -> call.is("lset") ? "{" + key + "}" : "(" + key + ")")
                .collect(Collectors.joining());
    String remedy =
        call.is("lappend")
            ? (container.equals("vector")
                ? "vector append $" + name + " " + String.join(" ", rest)
                : "setx $" + name + " KEY VALUE")
            : (takesPath ? "set" : call.builtin().substring("dict ".length()))
                + " "
                + place
                + " "
                + String.join(" ", rest.subList(keys, rest.size()));
    findings.error(
        call.site(),
        call.head().start(),
        KIND,
        call.builtin()
            + " puts a copy in \""
            + name
            + "\", and leaves the "
            + container
            + " as it was; write "
            + remedy.strip());
  }

  private void checkLoop(Call call) {
    List<Argument> names = call.arguments().getFirst().elements();
    Argument list = call.arguments().get(1);
    if (list.word() instanceof Word.Variable read && read.selectors().isEmpty()) {
      list = values.get(new Name(call.site().activation(), read.name()));
    }
    if (names != null
        && names.size() == 2
        && list != null
        && isRecord(list, names.getFirst().sketch(""))) {
      findings.error(
          call.site(),
          call.head().start(),
          KIND,
          "parentheses make a list, so \""
              + names.getFirst().source()
              + "\" gets positions and not keys; write {dict}"
              + ScriptError.abbreviate(list.source(), 40));
    }
  }

  /** Whether a list looks like keys and values, to a loop that calls its first variable so. */
  private static boolean isRecord(Argument list, String keyName) {
    List<Argument> elements = list.parts();
    if (!(list.word() instanceof Word.Parenthesized)
        || elements.isEmpty()
        || elements.size() % 2 != 0
        || POSITION_NAME.matcher(keyName).matches()) {
      return false;
    }
    boolean hasData = KEY_NAME.matcher(keyName).matches();
    for (int i = 0; i < elements.size(); i += 2) {
      if (!WORD.matcher(elements.get(i).source()).matches()) {
        return false;
      }
      hasData |= !WORD.matcher(elements.get(i + 1).source()).matches();
    }
    return hasData;
  }
}
