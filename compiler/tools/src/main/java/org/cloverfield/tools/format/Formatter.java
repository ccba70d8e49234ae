package org.cloverfield.tools.format;

import java.util.List;
import java.util.function.BiConsumer;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Passage;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/** Lays out a file, by walking its code and changing only what lies between words. */
public final class Formatter {
  /** The indentation of a line that others are placed by, in columns, before and after. */
  private record Anchor(int was, int now) {}

  /** What a line break between two words means. */
  private enum Break {
    /** A new command or element begins, one level in. */
    ITEM,
    /** The same, at the top level. */
    TOP_ITEM,
    /** The same command or expression goes on. */
    CONTINUATION
  }

  private final Resolver resolver;
  private final Style style;
  private final String text;
  private final Blanks blanks;

  private Formatter(Resolver resolver, SourceFile file, Style style) {
    this.resolver = resolver;
    this.style = style;
    text = file.text();
    blanks = new Blanks(file);
  }

  /** The first syntax error in a file, or null. One inside {@code catch} may be meant. */
  public static Survey.@Nullable Flaw flawIn(SourceFile file, Resolver resolver) {
    return new Survey(resolver, file, "")
        .flaws().stream().filter(flaw -> !flaw.site().caught()).findFirst().orElse(null);
  }

  /** The new text of a file that has no flaw. The resolver must have learnt the file. */
  public static String format(SourceFile file, Resolver resolver, Style style) {
    Formatter formatter = new Formatter(resolver, file, style);
    formatter.script(Site.topLevel(), file.whole(), new Anchor(0, 0), Break.TOP_ITEM);
    String result = formatter.blanks.result();
    // After a backslash, a newline would change the last word.
    boolean ended = result.isEmpty() || result.endsWith("\n") || result.endsWith("\\");
    return style.endsInNewline() && !ended ? result + "\n" : result;
  }

  private void script(Site site, Passage passage, Anchor outer, Break kind) {
    Script script = passage.script();
    if (script.error() == null) {
      commands(site, passage, script, passage.start(), passage.end(), outer, kind);
    }
  }

  private void commands(
      Site site, Passage in, Script script, int start, int end, Anchor outer, Break kind) {
    int at = start;
    Anchor line = outer;
    for (var command : script.commands()) {
      List<Argument> words = in.arguments(command.words());
      line = gap(at, words.getFirst().start(), outer, line, kind, false);
      command(site, words, line);
      at = words.getLast().end();
    }
    gap(at, end, outer, line, kind, true);
  }

  private void command(Site site, List<Argument> words, Anchor first) {
    Call call = resolver.call(site, words);
    Anchor line = first;
    for (int i = 0; i < words.size(); i++) {
      if (i > 0) {
        int from = words.get(i - 1).end();
        int to = words.get(i).start();
        if (Blanks.skip(text, from) == to) {
          blanks.betweenWords(from, to);
        } else {
          line = gap(from, to, first, line, Break.CONTINUATION, false);
        }
      }
      substitutions(site, words.get(i), line);
      if (i >= call.name().size()) {
        code(call, i - call.name().size(), line);
      }
    }
  }

  /** Goes inside a braced word, if the command is known to run it. */
  private void code(Call call, int index, Anchor line) {
    Argument word = call.arguments().get(index);
    Passage content = word.content();
    if (content == null || !word.isBraced() || call.isCommentedOut(index)) {
      return;
    }
    Role role = call.roles().get(index);
    Site site = call.site();
    List<Argument> parts = role == Role.ARMS || role == Role.LAMBDA ? word.elements() : null;
    if (role.isScript()) {
      script(call.siteOf(index), content, line, Break.ITEM);
    } else if (role == Role.EXPRESSION) {
      expression(site, content, line);
    } else if (parts != null && role == Role.ARMS && parts.size() % 2 == 0) {
      elements(
          content.start(),
          content.end(),
          parts,
          line,
          Break.ITEM,
          (i, anchor) -> body(site, i % 2 == 1, parts.get(i), anchor));
    } else if (parts != null && role == Role.LAMBDA && (parts.size() == 2 || parts.size() == 3)) {
      elements(
          content.start(),
          content.end(),
          parts,
          line,
          Break.ITEM,
          (i, anchor) -> body(site.ofLambda(parts), i == 1, parts.get(i), anchor));
    }
  }

  private void body(Site site, boolean isScript, Argument word, Anchor line) {
    if (isScript && word.isBraced() && word.content() instanceof Passage content) {
      script(site, content, line, Break.ITEM);
    }
  }

  private void expression(Site site, Passage content, Anchor line) {
    List<Argument> operands;
    try {
      operands = content.operands();
    } catch (SyntaxError meantToFail) {
      return;
    }
    elements(
        content.start(),
        content.end(),
        operands,
        line,
        Break.CONTINUATION,
        (i, anchor) -> substitutions(site, operands.get(i), anchor));
  }

  private void elements(
      int start,
      int end,
      List<Argument> words,
      Anchor outer,
      Break kind,
      BiConsumer<Integer, Anchor> inside) {
    int at = start;
    Anchor line = outer;
    for (int i = 0; i < words.size(); i++) {
      line = gap(at, words.get(i).start(), outer, line, kind, false);
      inside.accept(i, line);
      at = words.get(i).end();
    }
    gap(at, end, outer, line, kind, true);
  }

  private void substitutions(Site site, Argument argument, Anchor line) {
    List<Argument> parts = argument.parts();
    int start = argument.start() + 1;
    int end = argument.end() - 1;
    switch (argument.word()) {
      case Word.Substitution brackets ->
          commands(site, argument.in(), brackets.script(), start, end, line, Break.ITEM);
      case Word.Delay delay ->
          command(site, argument.in().arguments(delay.command().words()), line);
      case Word.Parenthesized _ ->
          elements(
              start,
              end,
              parts,
              line,
              Break.ITEM,
              (i, anchor) -> substitutions(site, parts.get(i), anchor));
      default -> {
        // Brackets on a later line of some text are placed by that text, which stays as it is.
        int newline = parts.isEmpty() ? -1 : text.indexOf('\n', argument.start(), argument.end());
        for (Argument part : parts) {
          if (newline >= 0 && newline < part.start()) {
            return;
          }
          substitutions(site, part, line);
        }
      }
    }
  }

  /**
   * Indents and trims the lines in a span that holds no word.
   *
   * @param outer the line that opened the script, list or command
   * @param current the line on which the span begins
   * @param closing whether the span ends at the closer of what {@code outer} opened
   * @return the line on which the span ends
   */
  private Anchor gap(int from, int to, Anchor outer, Anchor current, Break kind, boolean closing) {
    Anchor line = current;
    int at = from;
    while (at <= to) {
      int next = Math.min(Blanks.skip(text, at), to);
      if (next == text.length() || text.charAt(next) == '\n') {
        trim(at, next);
      } else if (at == 0 || text.charAt(at - 1) == '\n') {
        line = indent(at, next, outer, kind, closing && next == to);
      }
      // A brace here begins a modifier, such as one that drops a word of many lines.
      if (next == to || text.charAt(next) == '{') {
        break;
      }
      at = text.charAt(next) == '#' ? comment(next, to) : next + 1;
    }
    return line;
  }

  private Anchor indent(int start, int end, Anchor outer, Break kind, boolean atCloser) {
    int was = style.widthOf(text.substring(start, end));
    int offset = was - outer.was();
    int step =
        switch (kind) {
          case TOP_ITEM -> 0;
          case ITEM -> style.indent();
          // A deeper line is aligned with something, and some put a body's brace under its command.
          case CONTINUATION ->
              offset <= 0 && text.charAt(end) == '{' ? 0 : Math.max(offset, style.indent());
        };
    Anchor line = new Anchor(was, outer.now() + (atCloser ? 0 : step));
    blanks.replace(start, end, style.indentation(line.now()));
    return line;
  }

  /** Trims a comment, and returns the offset after it. */
  private int comment(int start, int limit) {
    int end = start;
    while (end < limit && text.charAt(end) != '\n') {
      end = Math.min(limit, end + (text.charAt(end) == '\\' ? 2 : 1));
    }
    int last = end;
    while (Blanks.isBlank(text.charAt(last - 1))) {
      last--;
    }
    // With no blank after it, a backslash would continue the comment.
    if ((end == text.length() || text.charAt(end) == '\n') && text.charAt(last - 1) != '\\') {
      trim(last, end);
    }
    return end;
  }

  private void trim(int start, int end) {
    if (style.trimsLines() && start < end) {
      blanks.replace(start, end, "");
    }
  }
}
