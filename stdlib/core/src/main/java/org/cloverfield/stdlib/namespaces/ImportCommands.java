package org.cloverfield.stdlib.namespaces;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.arrays.HashOrder;

/** {@code namespace export}, {@code import} and {@code forget}. */
@Safe
final class ImportCommands {
  private ImportCommands() {}

  @Builtin(
      name = "namespace export",
      usage = "?-clear? ?pattern pattern...?",
      summary = "Says which commands may be imported.",
      example = "namespace eval geo {namespace export area*; namespace export} => area*",
      options = "-clear: First forgets the earlier patterns.")
  static ListValue export(Interp interp, Value... words) {
    Namespace current = interp.frame().namespace();
    if (words.length == 0) {
      return ListValue.ofStrings(current.exports());
    }
    boolean clear = words[0].toString().equals("-clear");
    Set<String> patterns = new LinkedHashSet<>(clear ? List.of() : current.exports());
    try {
      for (int i = clear ? 1 : 0; i < words.length; i++) {
        String pattern = words[i].toString();
        if (Names.isQualified(pattern)) {
          throw new ScriptError(
              "invalid export pattern \"" + pattern + "\": pattern can't specify a namespace",
              "TCL",
              "EXPORT",
              "INVALID");
        }
        patterns.add(pattern);
      }
    } finally {
      current.setExports(List.copyOf(patterns));
    }
    return ListValue.EMPTY;
  }

  @Builtin(
      name = "namespace import",
      usage = "?-force? ?pattern pattern...?",
      summary = "Brings in another namespace's exported commands.",
      example = "namespace import tcl::mathop::+; + 1 2 => 3",
      options = "-force: Replaces commands of the same names.")
  static ListValue importCommands(Interp interp, Value... words) {
    Namespace current = interp.frame().namespace();
    if (words.length == 0) {
      List<String> imported = new ArrayList<>();
      for (CommandEntry entry : current.commands()) {
        if (entry.importedFrom() != null) {
          imported.add(entry.name());
        }
      }
      return ListValue.ofStrings(HashOrder.of(imported));
    }
    boolean force = words[0].toString().equals("-force");
    for (int i = force ? 1 : 0; i < words.length; i++) {
      if (interp.global().command("auto_import") != null) {
        interp.invoke(Text.of("::auto_import"), words[i]);
      }
      String pattern = words[i].toString();
      Namespace source = sourceOf(current, pattern);
      for (CommandEntry entry : matching(source, Names.tail(pattern))) {
        if (source.isExported(entry.name()) && !entry.isDeleted()) {
          importOne(current, entry, pattern, force);
        }
      }
    }
    return ListValue.EMPTY;
  }

  private static Namespace sourceOf(Namespace current, String pattern) {
    if (pattern.isEmpty()) {
      throw new ScriptError("empty import pattern", "TCL", "IMPORT", "EMPTY");
    }
    Namespace source = current.findHolder(pattern);
    if (source == null) {
      throw new ScriptError(
          "unknown namespace in import pattern \"" + pattern + "\"",
          "TCL",
          "LOOKUP",
          "NAMESPACE",
          pattern);
    }
    if (!Names.isQualified(pattern)) {
      throw new ScriptError(
          "no namespace specified in import pattern \"" + pattern + "\"",
          "TCL",
          "IMPORT",
          "ORIGIN");
    }
    if (source == current) {
      throw new ScriptError(
          "import pattern \""
              + pattern
              + "\" tries to import from namespace \""
              + source.name()
              + "\" into itself",
          "TCL",
          "IMPORT",
          "SELF");
    }
    return source;
  }

  private static List<CommandEntry> matching(Namespace namespace, String pattern) {
    if (Glob.isLiteral(pattern)) {
      CommandEntry entry = namespace.command(pattern);
      return entry == null ? List.of() : List.of(entry);
    }
    List<CommandEntry> found = new ArrayList<>();
    for (CommandEntry entry : namespace.commands()) {
      if (Glob.matches(pattern, entry.name())) {
        found.add(entry);
      }
    }
    return found;
  }

  private static void importOne(
      Namespace into, CommandEntry source, String pattern, boolean force) {
    CommandEntry existing = into.command(source.name());
    if (existing != null && !force) {
      if (existing.importedFrom() == source) {
        return;
      }
      throw new ScriptError(
          "can't import command \"" + source.name() + "\": already exists",
          "TCL",
          "IMPORT",
          "OVERWRITE");
    }
    for (CommandEntry link = source; link != null; link = link.importedFrom()) {
      if (link == existing) {
        throw new ScriptError(
            "import pattern \""
                + pattern
                + "\" would create a loop containing command \""
                + link.fullName()
                + "\"",
            "TCL",
            "IMPORT",
            "LOOP");
      }
    }
    into.defineImport(source.name(), source);
  }

  @Builtin(
      name = "namespace forget",
      usage = "?pattern pattern...?",
      summary = "Removes imported commands.",
      example = "namespace import tcl::mathop::+; namespace forget tcl::mathop::+")
  static void forget(Interp interp, Value... patterns) {
    Namespace current = interp.frame().namespace();
    for (Value word : patterns) {
      String pattern = word.toString();
      Namespace source = current.findHolder(pattern);
      if (source == null) {
        throw new ScriptError(
            "unknown namespace in namespace forget pattern \"" + pattern + "\"",
            "TCL",
            "LOOKUP",
            "NAMESPACE",
            pattern);
      }
      // A qualified pattern names the source, and an import of that may have been renamed.
      for (CommandEntry entry : matching(current, Names.isQualified(pattern) ? "*" : pattern)) {
        CommandEntry from = entry.importedFrom();
        if (from == null) {
          continue;
        }
        CommandEntry named =
            !Names.isQualified(pattern)
                ? entry
                : entry.origin().namespace() == source ? entry.origin() : from;
        if (named.namespace() == source && Glob.matches(Names.tail(pattern), named.name())) {
          entry.delete();
        }
      }
    }
  }
}
