package org.cloverfield.stdlib.jvm;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * Java that a script holds, as a compilation unit with the same line numbers.
 *
 * @param procedureClass the class that a {@code java proc} becomes, or null for whole classes
 */
public record InlineSource(String text, @Nullable String procedureClass) {
  static final String METHOD = "run";

  private static final String BEFORE_BODY = " throws Exception {";

  public static InlineSource ofClasses(String text) {
    return new InlineSource(text, null);
  }

  public static InlineSource ofProcedure(ListValue parameters, String result, String body) {
    if (parameters.size() % 2 != 0) {
      throw new ScriptError(
          "the parameters must be a list of types and names", "CLOVER", "JAVA", "COMPILE");
    }
    List<String> formals = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i += 2) {
      formals.add(parameters.get(i) + " " + parameters.get(i + 1));
    }
    String head = result + " " + METHOD + "(" + String.join(", ", formals) + ")" + BEFORE_BODY;
    String method = head.replaceAll("\\R", " ") + body + "\n}";
    String name = "JavaProc" + digestOf(method);
    return new InlineSource(
        "import module java.base; public final class " + name + " { public static " + method + "}",
        name);
  }

  static String digestOf(String text) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      return HexFormat.of().formatHex(sha.digest(text.getBytes(StandardCharsets.UTF_8)), 0, 16);
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** The lines that the script has. */
  List<String> writtenLines() {
    int start = procedureClass == null ? 0 : text.indexOf(BEFORE_BODY) + BEFORE_BODY.length();
    int end = procedureClass == null ? text.length() : text.lastIndexOf('\n');
    return List.of(text.substring(start, end).split("\n", -1));
  }

  String digest() {
    return digestOf(text);
  }

  /** Where a compiled program's jar has its classes. */
  public String resourceName() {
    return "META-INF/cloverfield/java/" + digest() + ".zip";
  }
}
