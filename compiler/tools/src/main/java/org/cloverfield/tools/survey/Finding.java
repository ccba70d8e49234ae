package org.cloverfield.tools.survey;

import java.util.Comparator;

/**
 * A remark on a place in a file. Lines and columns count from 1.
 *
 * @param kind a name for programs to go by, such as {@code unknown-command}
 */
public record Finding(
    String file, int line, int column, Severity severity, String kind, String message) {
  /** Orders the findings of one file. */
  public static final Comparator<Finding> BY_PLACE =
      Comparator.comparingInt(Finding::line).thenComparingInt(Finding::column);

  /** Only an error makes a tool fail. */
  public enum Severity {
    ERROR,
    WARNING
  }

  @Override
  public String toString() {
    String lead = severity == Severity.WARNING ? "warning: " : "";
    return file + ":" + line + ":" + column + ": " + lead + message;
  }
}
