package org.cloverfield.tools.debug;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/** What the editor asks to have run. */
public record LaunchRequest(
    Path program,
    List<String> arguments,
    Path folder,
    Map<String, String> environment,
    @Nullable Dialect dialect,
    @Nullable String encoding,
    boolean stopOnEntry,
    boolean noDebug) {

  /** Reads a launch configuration, or throws what is wrong with it. */
  static LaunchRequest of(Map<String, Object> settings) {
    Path folder =
        Path.of(Objects.requireNonNullElse(setting(settings, "cwd", String.class), ""))
            .toAbsolutePath();
    if (!(setting(settings, "program", String.class) instanceof String name)) {
      throw new ScriptError("the launch configuration needs a \"program\"");
    } else if (!Files.isDirectory(folder)) {
      throw new ScriptError("there is no folder \"" + folder + "\"");
    } else if (!Files.isRegularFile(folder.resolve(name))) {
      throw new ScriptError("there is no file \"" + folder.resolve(name) + "\"");
    }
    List<String> arguments = new ArrayList<>();
    if (setting(settings, "args", List.class) instanceof List<?> words) {
      words.forEach(word -> arguments.add(text("args", word)));
    }
    Map<String, String> environment = new HashMap<>();
    if (setting(settings, "env", Map.class) instanceof Map<?, ?> given) {
      given.forEach((key, value) -> environment.put(text("env", key), text("env", value)));
    }
    Dialect dialect =
        switch (setting(settings, "dialect", String.class)) {
          case null -> null;
          case "tcl" -> Dialect.TCL;
          case "clf" -> Dialect.CLF;
          default -> throw new ScriptError("\"dialect\" must be \"clf\" or \"tcl\"");
        };
    return new LaunchRequest(
        folder.resolve(name),
        arguments,
        folder,
        environment,
        dialect,
        setting(settings, "encoding", String.class),
        Boolean.TRUE.equals(setting(settings, "stopOnEntry", Boolean.class)),
        Boolean.TRUE.equals(setting(settings, "noDebug", Boolean.class)));
  }

  private static <T> @Nullable T setting(Map<String, Object> settings, String name, Class<T> type) {
    Object value = settings.get(name);
    if (value != null && !type.isInstance(value)) {
      throw new ScriptError(
          "\"" + name + "\" must be a " + type.getSimpleName().toLowerCase(Locale.ROOT));
    }
    return type.cast(value);
  }

  private static String text(String name, @Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw new ScriptError("\"" + name + "\" must hold only strings");
  }
}
