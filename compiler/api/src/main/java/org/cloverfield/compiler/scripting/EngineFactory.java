package org.cloverfield.compiler.scripting;

import java.util.List;
import java.util.Objects;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.Language;
import org.jspecify.annotations.Nullable;

/** Describes and makes the engine of one language. */
public abstract sealed class EngineFactory implements ScriptEngineFactory {
  private static final String VERSION =
      Objects.requireNonNullElse(Clover.class.getPackage().getImplementationVersion(), "unknown");

  final Language language;

  /** The factory for Cloverfield. */
  public static final class ForCloverfield extends EngineFactory {
    public ForCloverfield() {
      super(Language.CLOVERFIELD);
    }
  }

  /** The factory for Tcl. */
  public static final class ForTcl extends EngineFactory {
    public ForTcl() {
      super(Language.TCL);
    }
  }

  private EngineFactory(Language language) {
    this.language = language;
  }

  @Override
  public String getEngineName() {
    // The manager keeps only one factory of each name.
    return language == Language.TCL ? "Cloverfield Tcl" : "Cloverfield";
  }

  @Override
  public String getEngineVersion() {
    return VERSION;
  }

  @Override
  public List<String> getExtensions() {
    return List.of(language == Language.TCL ? "tcl" : "clf");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of(language == Language.TCL ? "application/x-tcl" : "application/x-cloverfield");
  }

  @Override
  public List<String> getNames() {
    return language == Language.TCL
        ? List.of("tcl", "Tcl")
        : List.of("cloverfield", "Cloverfield", "clover");
  }

  @Override
  public String getLanguageName() {
    return language == Language.TCL ? "Tcl" : "Cloverfield";
  }

  @Override
  public String getLanguageVersion() {
    return language == Language.TCL ? "8.6" : VERSION;
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
      case ScriptEngine.NAME -> getNames().getFirst();
      case ScriptEngine.LANGUAGE -> getLanguageName();
      case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
      default -> null;
    };
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    StringBuilder call = new StringBuilder("${" + object + "} " + method);
    for (String argument : arguments) {
      call.append(" ${").append(argument).append('}');
    }
    return call.toString();
  }

  @Override
  public String getOutputStatement(String text) {
    return "puts stdout \""
        + text.replaceAll("[\\\\\"$\\[\\]{}]", "\\\\$0").replace("\n", "\\n")
        + "\"";
  }

  @Override
  public String getProgram(String... statements) {
    return String.join("\n", statements) + "\n";
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new CloverEngine(this);
  }
}
