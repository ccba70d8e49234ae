package org.cloverfield.stdlib.matching;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;
import org.cloverfield.stdlib.regex.Regex;

/** The {@code regexp} command. */
@Safe
@NeverYields
final class Regexp {
  private Regexp() {}

  @Builtin(
      name = "regexp",
      summary = "Matches a regular expression.",
      example = "regexp -inline {(\\w+)@(\\w+)} \"to ada@home\" => ada@home ada home",
      usage = "?-option ...? exp string ?matchVar? ?subMatchVar ...?",
      roles = "('-start' TEXT | '-[a-z]*')* '--'? TEXT TEXT WRITE*",
      effect = Effect.NAMED_VARIABLES,
      options =
          """
          -all: Goes on after each match, and gives their number.
          -inline: Gives the match and its groups as a list, and sets no variables.
          -indices: Gives the first and last position of each, not its text.
          -nocase: Ignores case.
          -start index: Begins at this position.
          -expanded: Skips white space and # comments in the expression.
          -line: Is -linestop and -lineanchor together.
          -linestop: Keeps . and [^...] from matching a newline.
          -lineanchor: Lets ^ and $ match at each line.
          -about: Describes the expression, and matches nothing.
          --: Ends the options.
          """)
  static Value regexp(Interp interp, Call call) {
    Value[] words = call.words();
    Switches switches = new Switches(words, Switches.OF_REGEXP);
    int first = switches.operands;
    if (words.length - first < (switches.about ? 1 : 2)) {
      throw call.wrongArguments();
    }
    if (switches.inline && words.length - first != 2) {
      throw new ScriptError(
          "regexp match variables not allowed when using -inline",
          "TCL",
          "OPERATION",
          "REGEXP",
          "MIX_VAR_INLINE");
    }
    Regex regex = Patterns.compile(interp, words[first], switches.flags);
    if (switches.about) {
      return ListValue.of(Int.of(regex.groupCount()), ListValue.ofStrings(regex.traits()));
    }
    Text subject = words[first + 1].asText();
    int start = switches.startIn(subject);
    if (words.length == first + 2 && !switches.inline && !switches.all && start == 0) {
      return Int.of(Matching.matches(regex, subject));
    }
    if (Window.isScattered(subject)) {
      Window window = Matching.windowFor(regex, subject, start, switches.all);
      return search(
          interp, regex, window.text(), window.start(), start - window.start(), switches, words);
    }
    return search(interp, regex, subject, 0, start, switches, words);
  }

  /** The subject may be a window, which leaves out the first {@code skipped} characters. */
  private static Value search(
      Interp interp,
      Regex regex,
      Text subject,
      int skipped,
      int start,
      Switches switches,
      Value[] words) {
    int firstName = switches.operands + 2;
    int names = words.length - firstName;
    String text = subject.toString();
    int overshoot = Math.max(0, start - subject.length());
    int from = subject.offsetOf(start - overshoot);
    ListValue.Builder found = switches.inline ? new ListValue.Builder() : null;
    int count = 0;
    do {
      boolean midLine = overshoot > 0 || Matching.isMidLine(text, from);
      int[] spans = regex.find(text, from, midLine, switches.inline || names > 1);
      if (spans == null) {
        break;
      }
      count++;
      int wanted = found != null ? spans.length / 2 : names;
      for (int i = 0; i < wanted; i++) {
        Value group =
            switches.indices
                ? Matching.span(subject, spans, i, (long) skipped + overshoot)
                : Matching.group(subject, spans, i);
        if (found != null) {
          found.add(group);
        } else {
          interp.variable(words[firstName + i]).set(group);
        }
      }
      from = Matching.resumeAfter(text, spans);
    } while (switches.all && from < text.length());
    return found != null ? found.build().builtIn(interp.dialect()) : Int.of(count);
  }
}
