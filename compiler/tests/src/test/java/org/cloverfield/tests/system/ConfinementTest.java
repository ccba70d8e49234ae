package org.cloverfield.tests.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A safe interpreter is told the name of a file, and no feature lets it read or change that. */
class ConfinementTest {
  private static final String CONTENTS = "set loaded 1";
  private static final String NO_JAVA = "safe interpreter";
  private static final String NO_OPEN = "invalid command name \"open\"";

  @TempDir Path folder;
  private final Interp parent = new TieredEngine(Tier.AUTO).newInterp();

  @BeforeEach
  void makeChild() throws IOException {
    Path file = Files.writeString(folder.resolve("private-1.0.tm"), CONTENTS);
    parent.globalVariable("path").set(Text.of(file.toString()));
    parent.globalVariable("folder").set(Text.of(folder.toString()));
    run("interp create -safe child; child eval (set path $path); child eval (set folder $folder)");
  }

  @AfterEach
  void nothingWasTouched() throws IOException {
    assertEquals("0 0", run("list [info exists loaded] [child eval {info exists loaded}]"));
    parent.close();
    try (var files = Files.list(folder)) {
      assertEquals(List.of(folder.resolve("private-1.0.tm")), files.toList());
    }
    assertEquals(CONTENTS, Files.readString(folder.resolve("private-1.0.tm")));
  }

  private String run(String script) {
    return parent.evaluateFile(script, null, Dialect.CLF).toString();
  }

  private void assertRefused(String script, String reason) {
    String message = assertThrows(ScriptError.class, () -> run(script), script).getMessage();
    assertTrue(message.contains(reason), script + ": " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          open $path w                                        | invalid command name
          source $path                                        | invalid command name
          glob $folder/*                                      | invalid command name
          exec rm $path                                       | invalid command name
          file delete $path                                   | invalid command name
          ::tcl::file::delete $path                           | not allowed
          {open $path}                                        | invalid command name
          tcl file delete $path                               | not allowed
          set env(PATH)                                       | no such variable
          puts text                                           | can not find channel
          interp alias {} mine {} open; mine $path w          | invalid command name
          interp invokehidden {} open $path w                 | not allowed
          interp expose {} open                               | permission denied
          interp marktrusted {}                               | permission denied
          interp recursionlimit {} 100000                     | permission denied
          interp limit {} time -seconds {}                    | inaccessible
          interp create c; c eval (open $path w)              | invalid command name
          interp create c; c invokehidden open $path w        | not allowed
          interp create c; c expose open                      | permission denied
          interp create c; c marktrusted                      | permission denied
          string length {delay}[open $path w]                 | invalid command name
          coroutine c open $path w                            | invalid command name
          oo::object create o; oo::objdefine o forward f open; o f $path w | invalid command name
          task spawn open $path w                             | not allowed
          task map open ($path)                               | not allowed
          lappend auto_path $folder; package require private  | can't find package
          package ifneeded p 1 (source $path); package require p | invalid command name
          set auto_index(f) (source $path); auto_load f       | invalid command name
          package require java                                | package java
          ::tcl::LoadBundled java 1.0                         | not allowed
          clock format 0 -timezone :$path                     | not found
          """)
  void refuses(String script, String reason) {
    parent.globalVariable("script").set(Text.of(script));
    assertRefused("child eval $script", reason);
  }

  @Test
  void aDelayedCallRunsInTheChildWhoeverNeedsIt() {
    run("child alias measure string length");
    assertRefused("child eval {measure {delay}[open $path w]}", NO_OPEN);
    assertRefused("string length [lindex [child eval {list {delay}[open $path w]}] 0]", NO_OPEN);
  }

  @Test
  void anAliasGivesItsTargetWordsAndNeverCode() {
    run("child alias echo list");
    assertEquals("{[source $path]}", run("child eval {echo {[source $path]}}"));
  }

  @Test
  void aScriptFromTheParentRunsWithTheChildsCommands() {
    run("set body {close [open $path]}; for {set i 0} {$i < 1000} {incr i} {eval $body}");
    assertRefused("child eval $body", NO_OPEN);
    run("set lambda {path {close [open $path]}}; apply $lambda $path");
    assertRefused("child eval (apply $lambda $path)", NO_OPEN);
    assertRefused("using ::tcl::file {child eval {delete $path}}", "invalid command name");
  }

  @Test
  void aReferenceAndItsTracesStayTheChilds() {
    run("child alias keep set kept; child eval {set path mine; keep $&path}");
    assertEquals("mine", run("string cat $kept"));
    run("child eval {trace add variable path read {open $::folder/new w;#}}");
    assertRefused("string length $kept", NO_OPEN);
  }

  @ParameterizedTest
  @CsvSource({
    "'', Need resolver script",
    "-externalentitycommand tdom::extRefHandler, invalid command name"
  })
  void aStylesheetReadsNoFile(String options, String reason) {
    String sheet =
        """
        <o xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>
        <xsl:copy-of select=\\"document('file://$path')\\"/></o>\
        """;
    run(
        "child eval {package require tdom; set sheet [dom parse "
            + options
            + " \""
            + sheet
            + "\"]}");
    assertRefused("child eval {[dom parse " + options + " <a/>] xslt $sheet}", reason);
  }

  @Test
  void aJavaObjectIsOnlyAValue() {
    run("package require java; set object [java new java.io.File $path]");
    assertEquals("1", run("expr {[$object exists] ? 1 : 0}"));
    run("child eval (set object $object)");
    assertRefused("child eval {$object delete}", NO_JAVA);
    assertRefused("child eval {{*}($object delete)}", NO_JAVA);
    assertRefused("child eval {\"$object\" delete}", "invalid command name");
    assertRefused("child eval {interp alias {} o {} $object; o delete}", "invalid command name");
  }
}
