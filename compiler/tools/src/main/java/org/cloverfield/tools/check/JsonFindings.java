package org.cloverfield.tools.check;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cloverfield.tools.survey.Finding;

/** Findings as a JSON array, with one object on each line. */
public final class JsonFindings {
  private JsonFindings() {}

  public static String write(List<Finding> findings) {
    return findings.isEmpty()
        ? "[]"
        : findings.stream()
            .map(JsonFindings::object)
            .collect(Collectors.joining(",\n", "[\n", "\n]"));
  }

  private static String object(Finding finding) {
    return String.format(
        Locale.ROOT,
        "  {\"file\": %s, \"line\": %d, \"column\": %d, \"severity\": %s, \"kind\": %s,"
            + " \"message\": %s}",
        string(finding.file()),
        finding.line(),
        finding.column(),
        string(finding.severity().name().toLowerCase(Locale.ROOT)),
        string(finding.kind()),
        string(finding.message()));
  }

  private static String string(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c < ' ' || Character.isSurrogate(c)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }
}
