package org.cloverfield.compiler.aot;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Properties;
import org.cloverfield.runtime.syntax.Dialect;

/**
 * The source text that a jar keeps, and how to read it.
 *
 * @param file the name that traces show
 */
public record PackedProgram(String file, Dialect dialect, String text) {
  static final String DESCRIPTION = "META-INF/cloverfield/program.properties";
  static final String SOURCE = "META-INF/cloverfield/main";

  /** Reads the program of the jar that a loader serves. */
  public static PackedProgram load(ClassLoader jar) throws IOException {
    try (InputStream description = jar.getResourceAsStream(DESCRIPTION);
        InputStream source = jar.getResourceAsStream(SOURCE)) {
      if (description == null || source == null) {
        throw new IOException("this jar holds no program");
      }
      Properties properties = new Properties();
      properties.load(description);
      return new PackedProgram(
          properties.getProperty("file", ""),
          Dialect.valueOf(properties.getProperty("dialect", "")),
          new String(source.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  /**
   * In the format of a properties file, with no date, so that the same program gives the same
   * bytes.
   */
  byte[] description() {
    StringBuilder text = new StringBuilder("dialect=" + dialect + "\nfile=");
    for (char c : file.toCharArray()) {
      text.append(
          c < 128 && (Character.isLetterOrDigit(c) || c == '.')
              ? String.valueOf(c)
              : "\\u" + HexFormat.of().toHexDigits(c));
    }
    return text.append('\n').toString().getBytes(StandardCharsets.US_ASCII);
  }
}
