package org.cloverfield.stdlib.matching;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.regex.Regex;

/** The {@code regsub} command. */
@Safe
@NeverYields
final class Regsub {
  private Regsub() {}

  @Builtin(
      name = "regsub",
      usage = "?-option ...? exp string subSpec ?varName?",
      summary = "Replaces the matches of a regular expression.",
      example = "regsub -all {(\\d+)} \"a1 b22\" {<\\1>} => a<1> b<22>",
      roles = "('-start' TEXT | !'-command' '-[a-z]*')* !'-command' '--'? TEXT TEXT TEXT WRITE?",
      effect = Effect.NAMED_VARIABLES,
      options =
          """
          -command: Takes subSpec for a command prefix, which is given the match and its groups.
          -all: Replaces every match, not only the first.
          -nocase: Ignores case.
          -start index: Begins at this position.
          -expanded: Skips white space and # comments in the expression.
          -line: Is -linestop and -lineanchor together.
          -linestop: Keeps . and [^...] from matching a newline.
          -lineanchor: Lets ^ and $ match at each line.
          --: Ends the options.
          """)
  static Value regsub(Interp interp, Call call) {
    Value[] words = call.words();
    Switches switches = new Switches(words, Switches.OF_REGSUB);
    int first = switches.operands;
    int operands = words.length - first;
    if (operands < 3 || operands > 4) {
      throw call.wrongArguments();
    }
    Regex regex = Patterns.compile(interp, words[first], switches.flags);
    Text subject = words[first + 1].asText();
    String text = subject.toString();
    ListValue prefix = switches.command ? prefix(words[first + 2]) : null;
    String template = prefix != null ? "" : words[first + 2].toString();
    boolean escapes = prefix != null || template.indexOf('\\') >= 0;
    boolean plain = !escapes && template.indexOf('&') < 0;
    int start = switches.startIn(subject);
    int from = start > subject.length() ? Integer.MAX_VALUE : subject.offsetOf(start);
    // Tcl treats this case as a string map, which has no match after the last character.
    boolean mapsEmpty = switches.all && start == 0 && plain && words[first].isEmpty();
    int lastStart = mapsEmpty ? text.length() - 1 : text.length();
    StringBuilder out = null;
    int copied = 0;
    int count = 0;
    while (from <= lastStart && (count == 0 || switches.all)) {
      int[] spans = regex.find(text, from, Matching.isMidLine(text, from), escapes);
      if (spans == null) {
        break;
      }
      if (out == null) {
        out = new StringBuilder(text.length());
      }
      out.append(text, copied, spans[0]);
      if (plain) {
        out.append(template);
      } else if (prefix != null) {
        out.append(substitution(interp, prefix, text, spans));
      } else {
        expand(template, text, spans, out);
      }
      count++;
      copied = spans[1];
      from = Matching.resumeAfter(text, spans);
    }
    Value result =
        out == null ? subject : Text.of(out.append(text, copied, text.length()).toString());
    if (operands == 3) {
      return result;
    }
    interp.variable(words[first + 3]).set(result);
    return Int.of(count);
  }

  private static ListValue prefix(Value word) {
    // Behind a computed option, compiled code takes the word for a variable's name.
    ListValue prefix = (word instanceof Var named ? named.name() : word).asList();
    if (prefix.isEmpty()) {
      throw new ScriptError(
          "command prefix must be a list of at least one element",
          "TCL",
          "OPERATION",
          "REGSUB",
          "CMDEMPTY");
    }
    return prefix.shared();
  }

  /** Calls the prefix with the match and its groups. As in Tcl 9, it cannot yield. */
  private static String substitution(Interp interp, ListValue prefix, String text, int[] spans) {
    Value[] groups = new Value[spans.length / 2];
    for (int i = 0; i < groups.length; i++) {
      groups[i] =
          spans[2 * i] < 0 ? Text.EMPTY : Text.of(text.substring(spans[2 * i], spans[2 * i + 1]));
    }
    Coroutine running = interp.coroutine;
    interp.coroutine = null;
    try {
      return interp.call(prefix, groups).toString();
    } catch (ScriptError error) {
      throw error.addTrace("\n    (-command substitution computation script)");
    } finally {
      interp.coroutine = running;
    }
  }

  private static void expand(String template, String text, int[] spans, StringBuilder out) {
    int at = 0;
    while (at < template.length()) {
      char c = template.charAt(at++);
      char escaped = c == '\\' && at < template.length() ? template.charAt(at) : ' ';
      if (escaped >= '0' && escaped <= '9') {
        int slot = 2 * (escaped - '0');
        if (slot < spans.length && spans[slot] >= 0) {
          out.append(text, spans[slot], spans[slot + 1]);
        }
        at++;
      } else if (escaped == '\\' || escaped == '&') {
        out.append(escaped);
        at++;
      } else if (c == '&') {
        out.append(text, spans[0], spans[1]);
      } else {
        out.append(c);
      }
    }
  }
}
