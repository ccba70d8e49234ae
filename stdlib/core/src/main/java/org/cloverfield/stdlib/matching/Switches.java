package org.cloverfield.stdlib.matching;

import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.regex.Regex;
import org.jspecify.annotations.Nullable;

/** The options of one call to {@code regexp} or {@code regsub}. */
final class Switches {
  static final String[] OF_REGEXP = {
    "-all",
    "-about",
    "-indices",
    "-inline",
    "-expanded",
    "-line",
    "-linestop",
    "-lineanchor",
    "-nocase",
    "-start",
    "--"
  };
  static final String[] OF_REGSUB = {
    "-all", "-nocase", "-expanded", "-line", "-linestop", "-lineanchor", "-start", "--"
  };

  boolean all;
  boolean about;
  boolean command;
  boolean indices;
  boolean inline;
  int flags;

  /** The position of the first word that is no option. */
  int operands;

  private @Nullable Value start;

  /** Reads the options from the words of a call, which begin with the command's name. */
  Switches(Value[] words, String[] names) {
    int at = 1;
    while (at < words.length && isSwitch(words[at])) {
      String name = name(words[at++], names);
      if (name.equals("--")) {
        break;
      }
      if (!name.equals("-start")) {
        set(name);
      } else if (at < words.length) {
        start = words[at++];
        Index.resolve(start, 0);
      }
    }
    operands = at;
  }

  private static boolean isSwitch(Value word) {
    return word.toString().startsWith("-");
  }

  private static String name(Value word, String[] names) {
    String text = word.toString();
    // Scripts rely on tclsh's compiler, which lets this one option of regexp be abbreviated.
    if (names == OF_REGEXP && text.length() > 1 && "-nocase".startsWith(text)) {
      return "-nocase";
    }
    if (names == OF_REGSUB && text.equals("-command")) {
      return text; // It is newer than Tcl 8.6, whose error does not list it.
    }
    return Usage.exactOption(word, "option", names);
  }

  private void set(String name) {
    switch (name) {
      case "-all" -> all = true;
      case "-about" -> about = true;
      case "-command" -> command = true;
      case "-indices" -> indices = true;
      case "-inline" -> inline = true;
      case "-expanded" -> flags |= Regex.EXPANDED;
      case "-line" -> flags |= Regex.LINE;
      case "-linestop" -> flags |= Regex.LINE_STOP;
      case "-lineanchor" -> flags |= Regex.LINE_ANCHOR;
      default -> flags |= Regex.NOCASE;
    }
  }

  /** The index at which matching starts, which may be past the end of the subject. */
  int startIn(Text subject) {
    return start == null ? 0 : Math.max(0, Index.resolve(start, subject.length()));
  }
}
