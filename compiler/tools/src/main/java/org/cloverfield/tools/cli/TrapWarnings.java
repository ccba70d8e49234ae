package org.cloverfield.tools.cli;

import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.tools.check.TrapCheck;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;

/** Tells a person at a terminal of the traps in each file that is run. */
final class TrapWarnings implements BiConsumer<String, String> {
  /** Text that every trap has. Most files have none, and need not wait for a survey. */
  private static final Pattern SIGNS =
      Pattern.compile("\\{delay\\}|\\b(while|for\\b.*)\\s\\(|\\s[\\w:]+(\\{|\\([^()]*\\)[({])");

  private @Nullable Builtins builtins;

  @Override
  public void accept(String path, String text) {
    if (SIGNS.matcher(text).find()) {
      builtins =
          builtins != null ? builtins : new Builtins(new TieredEngine(Tier.INTERP).newInterp());
      for (Finding warning :
          TrapCheck.warningsFor(new SourceFile(path, text, Dialect.CLF), builtins)) {
        System.err.writeBytes((warning + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
  }
}
