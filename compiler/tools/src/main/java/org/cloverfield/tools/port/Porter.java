package org.cloverfield.tools.port;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;

/** Ports some Tcl files, each with the help of what the others define. */
public final class Porter {
  /**
   * A ported file.
   *
   * @param text null if the file has a syntax error, which is then the one finding
   */
  public record Result(@Nullable String text, List<Finding> findings) {}

  private static final Pattern TCLSH_LINE =
      Pattern.compile("\\A#!.*\\btclsh[\\d.]*[ \\t]*(?=\\n|\\z)");
  private static final Pattern RESTART =
      Pattern.compile("(?m)\\\\\\n\\s*+(exec\\s.*\\b(tclsh|wish))");

  private final Resolver resolver;
  private final RunValues runValues = new RunValues();
  private final boolean modern;

  /** With {@code modern}, calls of {@code list} become parentheses. */
  public Porter(List<SourceFile> files, Builtins builtins, boolean modern) {
    this.modern = modern;
    resolver = new Resolver(builtins);
    files.forEach(file -> resolver.learn(file).forEach(runValues::note));
  }

  public Result port(SourceFile file) {
    SyntaxError error = file.whole().script().error();
    if (error != null) {
      int offset = Math.min(error.offset(), file.text().length());
      return new Result(
          null,
          List.of(
              file.finding(
                  offset,
                  Finding.Severity.ERROR,
                  "syntax",
                  error.getMessage() + "; the file is not ported")));
    }
    Doubts doubts = new Doubts(file);
    String text =
        new ScriptPorter(new ScriptGuess(resolver, runValues), doubts, modern, false)
            .script(Site.topLevel(), file.whole());
    Matcher restart = RESTART.matcher(file.text());
    if (file.text().startsWith("#!") && restart.find()) {
      doubts.add(
          restart.start(1),
          "launcher",
          "the shell still starts Tcl here; make the first line #!/usr/bin/env clover");
    }
    return new Result(
        TCLSH_LINE.matcher(text).replaceFirst("#!/usr/bin/env clover"), doubts.sorted());
  }
}
