package org.cloverfield.tools.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.tools.survey.Builtins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @Test
  void theReferencePageIsCurrent() throws IOException {
    assertTrue(
        ReferencePage.text().equals(Files.readString(Path.of("../../docs/commands.md"))),
        "docs/commands.md is out of date: run scripts/update-reference");
  }

  @Test
  void everyCommandForUsersHasASummary() {
    Namespace global = new TieredEngine(Tier.INTERP).newInterp().global();
    Manual manual = new Manual();
    assertEquals(
        List.of(),
        Stream.of("::", "clover", "tcl::mathfunc", "tcl::mathop", "oo::define", "oo::objdefine")
            .map(global::find)
            .flatMap(namespace -> namespace.commands().stream())
            .map(CommandEntry::fullName)
            .filter(name -> manual.about(name).isEmpty())
            .toList(),
        "give each a summary in its @Builtin, and run scripts/update-reference");
  }

  @Test
  void everyEntryNamesACommand() {
    Builtins builtins = new Builtins(new TieredEngine(Tier.INTERP).newInterp());
    assertEquals(
        List.of(),
        new Manual()
            .entries().stream()
                .map(entry -> (entry.cloverOnly() ? "::clover::" : "::") + entry.command())
                .filter(name -> builtins.find(name) == null)
                .toList());
  }

  @Test
  void aNameIsFoundWithoutItsNamespaceOnlyIfNoGlobalOneHasIt() {
    assertEquals(List.of("tcl::mathfunc::sqrt"), namesAbout("sqrt"));
    assertEquals(List.of("oo::class create"), namesAbout("class").subList(0, 1));
    assertEquals(List.of("variable"), namesAbout("variable"));
    assertEquals(List.of("parray"), namesAbout("parray"));
  }

  @Test
  void helpHasOptionsAndAnExample() {
    assertEquals(
        """
        string equal ?-nocase? ?-length int? string1 string2
            Tests two strings for equality.

            -nocase        Ignores case.
            -length count  Looks at only so many characters.

            % string equal -nocase Tcl TCL
            1\
        """,
        new Manual().help("string equal"));
    assertEquals(List.of("{data}TAG", "{data trim}TAG"), namesAbout("data").subList(0, 2));
    assertEquals(List.of("http::geturl"), namesAbout("geturl"));
  }

  @Test
  void everyBundledPackageHasHelpThatNamesItsCommands() {
    Manual manual = new Manual();
    Builtins builtins = new Builtins(new TieredEngine(Tier.INTERP).newInterp());
    List<String> faults = new ArrayList<>(builtins.packages());
    faults.removeIf(name -> name.equals("clover::prefixes") || manual.help(name) != null);
    for (Topic topic : manual.topics()) {
      if (topic.isPackage()) {
        assertTrue(builtins.load(topic.name()), topic.name());
        topic.entries().stream()
            .map(Manual.Entry::command)
            .filter(
                name ->
                    builtins.find("::" + name) == null
                        && builtins.find("::clover::" + name) == null)
            .forEach(faults::add);
      }
    }
    assertEquals(List.of(), faults, "see topics.txt");
  }

  /** Otherwise {@code check} would report a good option. */
  @Test
  void theOptionsThatAnErrorListsAreDeclared() {
    Interp interp = new TieredEngine(Tier.INTERP).newInterp();
    List<String> undeclared = new ArrayList<>();
    int asked = 0;
    for (Manual.Entry entry : new Manual().entries()) {
      for (String words :
          List.of("-? a", "-? a b", "-? a b c", "0 -? 1", "int -? a", "::oo::object -?")) {
        boolean takesOptions =
            entry.usage().matches(".*\\?(-|switches|options).*")
                && !entry
                    .name()
                    .matches("file (copy|rename|link|delete)|exec|puts|chan puts|return|socket");
        String command = (entry.cloverOnly() ? "::clover::" : "") + entry.name() + " " + words;
        String message =
            takesOptions
                ? interp
                    .evaluateFile("catch {" + command + "} message; set message", null, Dialect.TCL)
                    .toString()
                : "";
        if (message.startsWith("bad option \"-?\"")) {
          asked++;
          Pattern.compile(" (-[-\\w]+)")
              .matcher(message)
              .results()
              .map(each -> each.group(1))
              .filter(
                  name -> entry.options().stream().noneMatch(option -> option.name().equals(name)))
              .forEach(name -> undeclared.add(entry.name() + " " + name));
        }
      }
    }
    assertEquals(List.of(), undeclared);
    assertTrue(asked > 30);
  }

  @Test
  void everyExampleGivesItsResult(@TempDir Path folder) throws IOException {
    Manual manual = new Manual();
    List<String> faults = new ArrayList<>();
    for (Manual.Entry entry : manual.entries()) {
      if (entry.example() == null) {
        faults.add(entry.name() + " has no example");
      }
      tryOut(entry.example(), "", entry.cloverOnly() ? Dialect.CLF : Dialect.TCL, folder, faults);
    }
    for (Topic topic : manual.topics()) {
      String before = topic.isPackage() ? "package require " + topic.name() + "; " : "";
      tryOut(topic.example(), before, Dialect.CLF, folder, faults);
      topic
          .entries()
          .forEach(entry -> tryOut(entry.example(), before, Dialect.CLF, folder, faults));
    }
    assertEquals("", String.join("\n", faults));
  }

  private static void tryOut(
      Example example, String before, Dialect dialect, Path parent, List<String> faults) {
    if (example == null) {
      return;
    }
    Interp interp = new TieredEngine(Tier.INTERP).newInterp();
    StandardChannels.redirect(
        interp,
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream(),
        OutputStream.nullOutputStream());
    try {
      Path folder = Files.createTempDirectory(parent, null);
      Files.writeString(folder.resolve("notes.txt"), "one\ntwo\n");
      interp.invoke(Text.of("cd"), Text.of(folder.toString()));
      String result = interp.evaluateFile(before + example.script(), null, dialect).toString();
      if (example.result() != null && !example.result().equals(result)) {
        faults.add(example.script() + " gave " + result);
      }
    } catch (ScriptError | IOException failure) {
      faults.add(example.script() + " failed: " + failure.getMessage());
    } catch (ExitRequest exit) {
      assertEquals("exit " + exit.status(), example.script());
    } finally {
      interp.close();
    }
  }

  private static List<String> namesAbout(String name) {
    return new Manual().about(name).stream().map(Manual.Entry::name).toList();
  }
}
