package org.cloverfield.tools.port;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.SourceFile;

/** What the port of one file could not decide. */
final class Doubts {
  private static final Pattern ARRAY_LISTING = Pattern.compile("\\[(::)?array\\s+(names|get)\\s");

  private final SourceFile file;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private boolean orderNoted;

  Doubts(SourceFile file) {
    this.file = file;
  }

  /** Notes a doubt about a word. One in text that was decoded has no place, and is left out. */
  void add(Argument word, String kind, String message) {
    if (word.in().file() == file) {
      add(word.start(), kind, message);
    }
  }

  void add(int offset, String kind, String message) {
    findings.add(file.finding(offset, Finding.Severity.WARNING, kind, message));
  }

  /** Notes the words of a call whose effect shows only at run time. */
  void inspect(Call call) {
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument word = call.arguments().get(i);
      Role role = call.roles().get(i);
      boolean code = role.isScript() || role == Role.SCRIPT_PART;
      if (role == Role.TEMPLATE && word.literal() == null && !isOnlyBackslashes(call)) {
        add(
            word,
            "computed-text",
            "a template made at run time is read by Cloverfield's rules, where $a{ and $$ are"
                + " special");
      } else if (code
          && word.word() instanceof Word.Concat
          && word.sketch("").matches("(?s).*\\s.*")) {
        add(
            word,
            "computed-text",
            "a script made at run time is read by Cloverfield's rules, where (, # and $a{ are"
                + " special; build it with list");
      } else if (role == Role.SCRIPT_PART && word.sketch("0").matches("(?s)(.*\\s)?#\\s*")) {
        add(word, "computed-text", "once these words are joined, this # starts a comment");
      } else if (call.is("list", "lappend") && word.sketch("0").matches("(?s)\\(.*|#\\D.*|#")) {
        add(
            word,
            "list-text",
            "when the list is printed, Cloverfield puts braces around this element");
      } else if (!orderNoted
          && !call.is("lsort", "llength", "array set")
          && ARRAY_LISTING
              .matcher(word.in().file().text())
              .region(word.start(), word.end())
              .lookingAt()) {
        orderNoted = true;
        add(
            word,
            "array-order",
            "Cloverfield lists an array in insertion order, and Tcl in hash order, here and below");
      }
    }
  }

  private static boolean isOnlyBackslashes(Call subst) {
    return Stream.of("-noc", "-nov").allMatch(option -> hasOption(subst, option));
  }

  /** Whether an argument before the last begins so. */
  static boolean hasOption(Call call, String start) {
    return IntStream.range(0, call.arguments().size() - 1)
        .anyMatch(i -> call.sketch(i).startsWith(start));
  }

  List<Finding> sorted() {
    return findings.stream().sorted(Finding.BY_PLACE).toList();
  }
}
