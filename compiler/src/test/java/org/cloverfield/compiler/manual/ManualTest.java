package org.cloverfield.compiler.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.CommandEntry;
import org.cloverfield.runtime.interp.Namespace;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void theReferencePageIsCurrent() throws IOException {
    assertTrue(
        ReferencePage.text().equals(Files.readString(Path.of("../docs/commands.md"))),
        "docs/commands.md is out of date: run scripts/update-reference");
  }

  @Test
  void everyUnqualifiedCommandHasASummary() {
    Namespace global = new TieredEngine(Tier.INTERP).newInterp().global();
    Manual manual = new Manual();
    assertEquals(
        List.of(),
        Stream.of(global, global.find("clover"))
            .flatMap(namespace -> namespace.commands().stream())
            .map(CommandEntry::name)
            .filter(name -> manual.about(name).isEmpty())
            .toList(),
        "give each a summary in its @Builtin, and run scripts/update-reference");
  }
}
