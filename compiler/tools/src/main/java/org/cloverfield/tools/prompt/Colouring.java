package org.cloverfield.tools.prompt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Dialect;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/**
 * Highlights an entry as it is typed. Most of the time the entry does not parse, so this goes by
 * tokens, and takes whatever is in braces for code.
 */
record Colouring(Dialect dialect, Predicate<String> isCommand) implements Highlighter {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<variable>\\$+&?(?:\\{[^}]*+}|[\\w:]++))|\\\\.|[^\\s;\\[\\]{}()\"$\\\\]++|.",
          Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("-?(0x\\p{XDigit}+|\\d+(\\.\\d+)?)");
  private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
  private static final AttributedStyle COMMAND = PLAIN.bold().foreground(AttributedStyle.BLUE);
  private static final AttributedStyle VARIABLE = PLAIN.foreground(AttributedStyle.CYAN);
  private static final AttributedStyle QUOTED = PLAIN.foreground(AttributedStyle.GREEN);
  private static final AttributedStyle NUMERIC = PLAIN.foreground(AttributedStyle.MAGENTA);

  @Override
  public AttributedString highlight(LineReader reader, String text) {
    AttributedStringBuilder out = new AttributedStringBuilder().tabs(4);
    Deque<Character> open = new ArrayDeque<>(List.of(' '));
    boolean commandStart = true;
    Matcher token = TOKEN.matcher(text);
    for (int at = 0; token.find(at); ) {
      String word = token.group();
      char first = word.charAt(0);
      boolean quoted = open.element() == '"';
      AttributedStyle style = PLAIN;
      if (token.group("variable") != null) {
        style = VARIABLE;
      } else if (first == '[' || (first == '{' && !quoted)) {
        open.push(first == '[' ? ']' : '}');
      } else if (first == '"' && !quoted) {
        open.push('"');
        style = QUOTED;
      } else if (quoted) {
        style = QUOTED;
      } else if (first == '#' && (commandStart || isRemark(text, at))) {
        int newline = text.indexOf('\n', at);
        word = text.substring(at, newline < 0 ? text.length() : newline);
        style = PLAIN.faint();
      } else if (commandStart && isCommand.test(word)) {
        style = COMMAND;
      } else if (NUMBER.matcher(word).matches()) {
        style = NUMERIC;
      }
      if (open.size() > 1 && first == open.element() && (first != '"' || quoted)) {
        open.pop();
      }
      commandStart = "\n;[{".indexOf(first) >= 0 || (commandStart && word.isBlank());
      out.styled(style, word.replaceAll("[\\p{Cc}&&[^\t\n]]", "?"));
      at += word.length();
    }
    return out.toAttributedString();
  }

  private boolean isRemark(String text, int hash) {
    return dialect == Dialect.CLF && text.startsWith("# ", hash);
  }
}
