package org.cloverfield.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.compiler.lower.FilePortions;
import org.cloverfield.compiler.lower.Lowering;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.interps.Family;

/**
 * Hands text to each parser, in a safe interpreter. Scripts are parsed and lowered but never run.
 * Where a command takes several arguments, tabs separate them.
 */
final class Parsers {
  /** Back-references take exponential time in the length of the subject, as they do in Tcl. */
  private static final int LONGEST_SUBJECT = 24;

  private final Interp parent = new TieredEngine(Tier.INTERP).newInterp();
  private final Family child;
  private final Interp interp;

  Parsers() {
    // The limit is never reached. It bounds the size of integers, and so the time of 9**9**8.
    parent.evaluate(Text.of("interp create -safe c; c limit time -seconds 2147483647"));
    child = Family.of(parent).descendant(Text.of("c"));
    interp = child.interp();
  }

  void script(String text) {
    for (Dialect dialect : Dialect.values()) {
      ScriptParser.isComplete(text, dialect);
      ScriptParser.parseSubst(text, dialect, true, true, true);
      var portions = new FilePortions(literal(text, dialect), interp.global().scope(dialect), true);
      while (portions.next() != null) {
        // Each call lowers a portion.
      }
    }
  }

  void list(String text) {
    call("dict", "size", text);
    call("::clover::lparse", text);
    for (Dialect dialect : Dialect.values()) {
      attempt(() -> literal(text, dialect).asList());
      List<String> elements = Arrays.asList(text.split("\t", -1));
      String printed = ListValue.ofStrings(elements).builtIn(dialect).toString();
      assertEquals(elements, strings(Text.of(printed)));
      assertEquals(elements, strings(literal(printed, dialect)));
    }
  }

  void expression(String text) {
    for (Dialect dialect : Dialect.values()) {
      Lowering.expression(literal(text, dialect), interp.global().scope(dialect));
    }
    if (!text.contains("[")) {
      call("expr", text);
    }
  }

  void regex(String input) {
    String[] fields = fields(input, 3);
    String subject = fields[1].substring(0, Math.min(fields[1].length(), LONGEST_SUBJECT));
    call("regexp", "-about", "--", fields[0]);
    Value matches = call("regexp", "--", fields[0], subject);
    Value groups = call("regexp", "-inline", "-indices", "--", fields[0], subject);
    if (matches != null && groups != null) {
      assertEquals(matches.asBoolean(), !groups.isEmpty());
    }
    call("regsub", "-all", "-nocase", "-line", "--", fields[0], subject, fields[2]);
  }

  void format(String input) {
    callWithFields(input, "format");
  }

  void scan(String input) {
    String[] fields = fields(input, 2);
    call("scan", fields[0], fields[1]);
    call("scan", fields[0], fields[1], "a", "b");
  }

  void binary(String input) {
    String[] fields = fields(input, 2);
    callWithFields(input, "binary", "format");
    call("binary", "scan", fields[1], fields[0], "a", "b", "c", "d");
    for (String encoding : List.of("base64", "hex", "uuencode")) {
      call("binary", "decode", encoding, input);
      call("binary", "decode", encoding, "-strict", input);
    }
  }

  void clock(String input) {
    String[] fields = fields(input, 3);
    if (fields[1].isEmpty()) {
      call("clock", "scan", fields[0], "-base", "1000000000", "-gmt", "1");
    } else {
      String zone = fields[2].isEmpty() ? ":UTC" : fields[2];
      call("clock", "scan", fields[0], "-base", "0", "-format", fields[1], "-timezone", zone);
      call("clock", "format", fields[0], "-format", fields[1], "-timezone", zone);
    }
  }

  void xml(String text) {
    document(text, "-keepEmpties");
    document(text, "-keepCDATA");
    document(text, "-forest");
    document(text, "-simple");
  }

  void html(String text) {
    document(text, "-html");
    document(text, "-html5");
  }

  void json(String text) {
    String written = document(text, "-json");
    if (written != null) {
      assertEquals(written, document(written, "-json"));
    }
  }

  /** Reads a document and writes it in every form. It returns the JSON, or null for an error. */
  private String document(String text, String option) {
    assertNotNull(call("package", "require", "tdom"));
    if (call("dom", "parse", option, "--", text, "document") == null) {
      return null;
    }
    String document = call("set", "document").toString();
    for (String form : List.of("asXML", "asHTML", "asText", "asCanonicalXML", "asTclValue")) {
      call(document, form);
    }
    Value json = call(document, "asJSON");
    return json == null ? null : json.toString();
  }

  /** The input is a stylesheet's contents. Named templates could take exponential time. */
  void stylesheet(String text) {
    assertNotNull(call("package", "require", "tdom"));
    String sheet =
        "<x:transform version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform' xmlns:p='u'>"
            + text
            + "</x:transform>";
    String source = "<r xmlns:p='u'><a k='1'>t<p:b/></a> <a k='2'/><!--c--><?i d?></r>";
    if (!text.contains("call-template") && call("dom", "parse", sheet, "sheet") != null) {
      call("dom", "parse", "-keepEmpties", source, "source");
      call("eval", "$source xslt -maxApplyDepth 4 $sheet result; $result asXML");
    }
  }

  private Text literal(String text, Dialect dialect) {
    return Text.literal(text, new Origin("fuzzed", dialect, interp.global().scope(dialect)));
  }

  private static List<String> strings(Value list) {
    return Arrays.stream(list.asList().toArray()).map(Value::toString).toList();
  }

  private static String[] fields(String input, int count) {
    String[] fields = Arrays.copyOf(input.split("\t", count), count);
    Arrays.setAll(fields, i -> fields[i] == null ? "" : fields[i]);
    return fields;
  }

  private void callWithFields(String input, String... command) {
    call(
        Stream.concat(Stream.of(command), Stream.of(input.split("\t", -1))).toArray(String[]::new));
  }

  private Value call(String... words) {
    return attempt(() -> interp.invoke(ListValue.ofStrings(words).toArray()));
  }

  /** The result, or null for what a script would see as an ordinary error. */
  private Value attempt(Supplier<Value> action) {
    try {
      return child.visit(parent, action);
    } catch (ScriptError error) {
      if (error.errorCode().toString().equals("CLOVER INTERNAL")) {
        throw new AssertionError(error.errorInfo());
      }
      return null;
    } catch (OutOfMemoryError tooWide) {
      // A short format can ask for gigabytes. The engine reports that as the heap's limit.
      return null;
    }
  }
}
