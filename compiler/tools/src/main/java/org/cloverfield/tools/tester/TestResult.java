package org.cloverfield.tools.tester;

/**
 * How one test ended. An error outside any test counts as a test that failed.
 *
 * @param place its file and line
 * @param faults why it failed, or nothing
 */
public record TestResult(
    String name, String description, String place, boolean skipped, double seconds, String faults) {
  public boolean failed() {
    return !faults.isEmpty();
  }
}
