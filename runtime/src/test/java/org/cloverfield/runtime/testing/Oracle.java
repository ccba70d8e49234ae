package org.cloverfield.runtime.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * Asks the installed {@code tclsh} 8.6 for the right answer. A test that needs it is skipped where
 * it is absent, or fails if the system property {@code clover.requireOracle} is true.
 */
public final class Oracle {
  private static final int PATIENCE_MINUTES = 5;
  private static final String SHELL = findShell();
  private static final boolean HAS_TCLLIB =
      SHELL != null && succeeds(SHELL, "package require cmdline; package require sha1");
  private static final boolean HAS_TDOM = SHELL != null && succeeds(SHELL, "package require tdom");
  private static final boolean HAS_THREAD =
      SHELL != null && succeeds(SHELL, "package require Thread");

  private static final boolean HAS_SQLITE =
      SHELL != null && succeeds(SHELL, "package require tdbc::sqlite3");

  private record Outcome(int status, String output, String errors) {}

  private Oracle() {}

  /** Ends the calling test unless Tcl 8.6 is installed. */
  public static void assumeTclsh() {
    require(SHELL != null, "tclsh 8.6 is not on the PATH");
  }

  /** Ends the calling test unless Tcl 8.6 and tcllib are installed. */
  public static void assumeTcllib() {
    assumeTclsh();
    require(HAS_TCLLIB, "tclsh cannot find tcllib");
  }

  /** Ends the calling test unless Tcl 8.6 and tDOM are installed. */
  public static void assumeTdom() {
    assumeTclsh();
    require(HAS_TDOM, "tclsh cannot find tDOM");
  }

  /** Ends the calling test unless Tcl 8.6 has sqlite3 and its TDBC driver. */
  public static void assumeSqlite() {
    assumeTclsh();
    require(HAS_SQLITE, "tclsh cannot find tdbc::sqlite3");
  }

  /** Ends the calling test unless Tcl 8.6 and its Thread package are installed. */
  public static void assumeThread() {
    assumeTclsh();
    require(HAS_THREAD, "tclsh cannot find Thread");
  }

  /**
   * Runs a script, with UTF-8 for its text and its channels, and returns all that it wrote to
   * standard output. The calling test fails if the script does.
   */
  public static String tclsh(String script) {
    assumeTclsh();
    try {
      Outcome outcome = run(SHELL, script);
      if (outcome.status() != 0) {
        fail("tclsh exited with status " + outcome.status() + ":\n" + outcome.errors());
      }
      return outcome.output();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void require(boolean present, String reason) {
    if (present) {
      return;
    }
    if (Boolean.getBoolean("clover.requireOracle")) {
      fail(reason + ", and clover.requireOracle is set");
    }
    abort(reason);
  }

  private static String findShell() {
    for (String name : new String[] {"tclsh8.6", "tclsh"}) {
      if (succeeds(name, "package require Tcl 8.6")) {
        return name;
      }
    }
    return null;
  }

  private static boolean succeeds(String shell, String script) {
    try {
      return run(shell, script).status() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  private static Outcome run(String shell, String script) throws IOException {
    // Files rather than pipes, so that no amount of output can block the child.
    Path source = Files.createTempFile("oracle", ".tcl");
    Path output = Files.createTempFile("oracle", ".out");
    Path errors = Files.createTempFile("oracle", ".err");
    try {
      Files.writeString(source, script);
      var builder = new ProcessBuilder(shell, "-encoding", "utf-8", source.toString());
      builder.environment().put("LC_ALL", "C.UTF-8");
      builder.redirectOutput(output.toFile()).redirectError(errors.toFile());
      return new Outcome(await(builder.start()), read(output), read(errors));
    } finally {
      Files.delete(source);
      Files.delete(output);
      Files.delete(errors);
    }
  }

  private static int await(Process process) throws IOException {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        fail("tclsh did not finish in " + PATIENCE_MINUTES + " minutes");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for tclsh", e);
    } finally {
      process.destroyForcibly();
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
