package org.cloverfield.tools.lsp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.tools.manual.Manual;
import org.cloverfield.tools.manual.OptionHelp;
import org.cloverfield.tools.manual.Topic;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.HostCommand;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.SymbolTable;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/** What is said of a command: on hover, and while its arguments are typed. */
final class Descriptions {
  /** An optional part, a braced one, or a word. */
  private static final Pattern PARAMETER = Pattern.compile("\\?[^?]*\\?+|\\{[^}]*}|\\S+");

  private static final Pattern MODIFIER =
      Pattern.compile("(?<![^\\s\\[({;}])\\{(\\*|#|[a-z]+)(?: [^{}]*)?}(?=[^\\s;\\])}])");

  private final Manual manual = new Manual();

  /** The command of a full name as the manual would have it, or null if nothing is known of it. */
  Manual.@Nullable Entry of(String target, FileView view) {
    Resolver resolver = view.resolver();
    Command builtin = resolver.builtin(target, view.file());
    if (builtin != null
        && manual.entry(builtin instanceof BuiltinCommand it ? it.name() : target)
            instanceof Manual.Entry entry) {
      return entry;
    }
    String name = target.substring(2);
    // A bundled package's ensemble has its subcommands in a namespace.
    if (builtin != null && manual.entry(name.replace("::", " ")) instanceof Manual.Entry entry) {
      return entry;
    }
    List<SymbolTable.Definition> definitions = resolver.definitions().definitionsOf(target);
    if (resolver.subcommands(target, view.file()) instanceof List<String> subcommands) {
      return new Manual.Entry(
          name, "subcommand ?arg ...?", "Subcommands: " + String.join(", ", subcommands));
    } else if (!definitions.isEmpty()) {
      var definition =
          definitions.stream()
              .filter(each -> each.file() == view.file())
              .findFirst()
              .orElse(definitions.getFirst());
      return new Manual.Entry(name, definition.arity().usage(), commentAbove(definition));
    } else if (resolver.host().find(target) instanceof HostCommand hosted) {
      return new Manual.Entry(name, hosted.usage(), hosted.summary());
    }
    return null;
  }

  private static String commentAbove(SymbolTable.Definition definition) {
    SourceFile file = definition.file();
    Deque<String> lines = new ArrayDeque<>();
    for (int line = file.lineOf(definition.start()) - 1; line > 0; line--) {
      String text = file.text().substring(file.startOfLine(line), file.endOfLine(line)).strip();
      // Some leave an empty line between the comment and its procedure.
      if (text.startsWith("#") && !text.startsWith("#!")) {
        lines.push(text.replaceFirst("^#+ ?", ""));
      } else if (!text.isEmpty()
          || !lines.isEmpty()
          || line < file.lineOf(definition.start()) - 1) {
        break;
      }
    }
    return String.join("\n    ", lines).strip();
  }

  @Nullable Hover hover(FileView view, int offset, @Nullable Occurrence here) {
    if (here != null && here.symbol().kind() == Occurrence.Kind.VARIABLE) {
      return new Hover(
          verbatim(
              (here.symbol().isLocal() ? "local variable " : "variable ") + here.symbol().name()),
          here.range());
    } else if (here != null && here.symbol().kind() == Occurrence.Kind.COMMAND) {
      String name = here.symbol().name();
      boolean bundled =
          view.resolver().builtin(name, view.file()) != null && manual.entry(name) == null;
      String help = bundled ? manual.help(name) : null;
      if (help == null && of(name, view) instanceof Manual.Entry entry) {
        help = entry.text();
      }
      return help == null ? null : new Hover(verbatim(help), here.range());
    }
    SourceFile file = view.file();
    int line = file.lineOf(offset);
    for (MatchResult modifier :
        MODIFIER
            .matcher(file.text())
            .region(file.startOfLine(line), file.endOfLine(line))
            .results()
            .toList()) {
      if (modifier.start() <= offset
          && offset < modifier.end()
          && (file.dialect() == Dialect.CLF || modifier.group(1).equals("*"))
          && manual.help("{" + modifier.group(1)) instanceof String help) {
        return new Hover(verbatim(help), Positions.range(file, modifier.start(), modifier.end()));
      }
    }
    int start = view.startOfName(offset);
    int end = view.endOfName(offset);
    String word = view.file().text().substring(start, end);
    if (view.callAt(offset) instanceof Call call
        && call.target() instanceof String target
        && of(target, view) instanceof Manual.Entry entry) {
      for (Topic topic : manual.topics()) {
        if (call.is("package require") && topic.isPackage() && topic.name().equals(word)) {
          return new Hover(verbatim(topic.text()), Positions.range(file, start, end));
        }
      }
      for (OptionHelp option : entry.options()) {
        if (option.name().equals(word)) {
          return new Hover(
              verbatim(option.synopsis() + "\n    " + option.summary()),
              Positions.range(view.file(), start, end));
        }
      }
    }
    return null;
  }

  /** A comment is the user's text, and must not be read as Markdown. */
  static MarkupContent verbatim(String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return new MarkupContent(
        MarkupKind.MARKDOWN, fence + "text\n" + text.stripTrailing() + "\n" + fence);
  }

  @Nullable SignatureHelp signature(FileView view, int offset) {
    if (!(view.callAt(offset) instanceof Call call
        && call.target() instanceof String target
        && of(target, view) instanceof Manual.Entry entry)) {
      return null;
    }
    int shift = entry.name().length() + 1;
    List<MatchResult> parts = PARAMETER.matcher(entry.usage()).results().toList();
    List<ParameterInformation> parameters = new ArrayList<>();
    for (MatchResult part : parts) {
      ParameterInformation parameter = new ParameterInformation();
      parameter.setLabel(Tuple.two(shift + part.start(), shift + part.end()));
      parameters.add(parameter);
    }
    SignatureInformation signature =
        new SignatureInformation(
            entry.synopsis(), new MarkupContent(MarkupKind.PLAINTEXT, entry.summary()), parameters);
    return new SignatureHelp(
        List.of(signature),
        0,
        active(call, offset, entry, parts.stream().map(MatchResult::group).toList()));
  }

  /** The part of a usage that the word at an offset stands for. */
  private static int active(Call call, int offset, Manual.Entry entry, List<String> parts) {
    List<Argument> words = call.arguments();
    int part = 0;
    for (int i = 0; ; i++) {
      boolean option = i < words.size() && words.get(i).isOption();
      while (!option && part < parts.size() - 1 && parts.get(part).startsWith("?-")) {
        part++;
      }
      if (option && part < parts.size() && parts.get(part).startsWith("?-")) {
        String name = call.sketch(i);
        i +=
            entry.options().stream()
                .filter(each -> each.name().equals(name))
                .mapToInt(OptionHelp::valueCount)
                .sum();
      } else {
        option = false;
      }
      if (i >= words.size() || offset <= words.get(i).end()) {
        return part;
      }
      part += option || (part < parts.size() && parts.get(part).contains("...")) ? 0 : 1;
    }
  }
}
