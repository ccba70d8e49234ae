package org.cloverfield.tools.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.tools.survey.Builtins;
import org.junit.jupiter.api.Test;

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

  private static List<String> namesAbout(String name) {
    return new Manual().about(name).stream().map(Manual.Entry::name).toList();
  }
}
