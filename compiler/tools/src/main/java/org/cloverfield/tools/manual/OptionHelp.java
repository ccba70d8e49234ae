package org.cloverfield.tools.manual;

/**
 * An option or keyword of a command.
 *
 * @param values the words that follow it, as a usage shows them
 */
public record OptionHelp(String name, String values, String summary) {
  /** The name that stands for whatever options are not listed. */
  public static final String OTHERS = "-...";

  /** Reads a line of a declaration. */
  static OptionHelp parse(String line) {
    String[] halves = line.split(": ", 2);
    String[] words = halves[0].split(" ", 2);
    return new OptionHelp(words[0], words.length > 1 ? words[1] : "", halves[1]);
  }

  public String synopsis() {
    return values.isEmpty() ? name : name + " " + values;
  }

  public int valueCount() {
    return values.isEmpty() ? 0 : values.split(" ", -1).length;
  }
}
