package org.cloverfield.tools.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.cloverfield.runtime.value.ScriptError;
import org.ec4j.core.EditorConfigLoader;
import org.ec4j.core.PropertyTypeRegistry;
import org.ec4j.core.Resource;
import org.ec4j.core.ResourcePropertiesService;
import org.ec4j.core.model.Version;
import org.ec4j.core.parser.ErrorHandler;
import org.ec4j.core.parser.ParseException;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out.
 *
 * @param indent the columns of one level
 * @param tabs whether indentation uses as many tabs as fit
 * @param lineEnd null to keep each line's own
 */
public record Style(
    int indent,
    int tabWidth,
    boolean tabs,
    boolean trimsLines,
    boolean endsInNewline,
    @Nullable String lineEnd) {
  public static final Style DEFAULT = new Style(4, 8, false, true, true, null);

  /** This style, with whatever the {@code .editorconfig} files above a file say of that file. */
  public Style configuredFor(Path file) {
    Map<String, String> settings = new HashMap<>();
    try {
      ResourcePropertiesService.builder()
          .keepUnset(false)
          .loader(
              EditorConfigLoader.of(
                  Version.CURRENT,
                  PropertyTypeRegistry.default_(),
                  ErrorHandler.THROW_SYNTAX_ERRORS_IGNORE_OTHERS))
          .build()
          .queryProperties(Resource.Resources.ofPath(file, StandardCharsets.UTF_8))
          .getProperties()
          .forEach(
              (name, property) ->
                  settings.put(
                      name, String.valueOf(property.getSourceValue()).toLowerCase(Locale.ROOT)));
    } catch (IOException | ParseException failure) {
      throw new ScriptError("couldn't read .editorconfig: " + failure.getMessage());
    }
    boolean useTabs = choice(settings, "indent_style", "tab", "space", tabs);
    boolean byTab = settings.getOrDefault("indent_size", useTabs ? "tab" : "").equals("tab");
    int size = byTab ? indent : columns(settings, "indent_size", indent);
    int width = columns(settings, "tab_width", tabWidth);
    return new Style(
        byTab ? width : size,
        width,
        useTabs,
        choice(settings, "trim_trailing_whitespace", "true", "false", trimsLines),
        choice(settings, "insert_final_newline", "true", "false", endsInNewline),
        switch (settings.get("end_of_line")) {
          case null -> lineEnd;
          case "lf" -> "\n";
          case "crlf" -> "\r\n";
          case "cr" -> "\r";
          case String other -> throw badValue("end_of_line", other, "lf, crlf or cr");
        });
  }

  private static boolean choice(
      Map<String, String> settings, String name, String yes, String no, boolean otherwise) {
    String value = settings.getOrDefault(name, otherwise ? yes : no);
    if (!value.equals(yes) && !value.equals(no)) {
      throw badValue(name, value, yes + " or " + no);
    }
    return value.equals(yes);
  }

  private static int columns(Map<String, String> settings, String name, int otherwise) {
    String value = settings.get(name);
    if (value != null && !value.matches("[1-9][0-9]?")) {
      throw badValue(name, value, "a number from 1 to 99");
    }
    return value == null ? otherwise : Integer.parseInt(value);
  }

  private static ScriptError badValue(String name, String value, String wanted) {
    return new ScriptError(".editorconfig has \"" + name + " = " + value + "\": must be " + wanted);
  }

  /** The columns that some blanks take at the start of a line. */
  int widthOf(String blanks) {
    int width = 0;
    for (int i = 0; i < blanks.length(); i++) {
      width += blanks.charAt(i) == '\t' ? tabWidth - width % tabWidth : 1;
    }
    return width;
  }

  String indentation(int width) {
    return tabs ? "\t".repeat(width / tabWidth) + " ".repeat(width % tabWidth) : " ".repeat(width);
  }
}
