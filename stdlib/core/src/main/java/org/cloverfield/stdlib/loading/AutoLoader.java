package org.cloverfield.stdlib.loading;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.stdlib.interps.Family;
import org.jspecify.annotations.Nullable;

/** {@code unknown}, and the loading of commands that tclIndex files and {@code auto_index} name. */
final class AutoLoader {
  private static final String SCRIPT_INDEX = "# Tcl autoload index file, version 2.0";
  private static final String LIST_INDEX = "# Tcl autoload index file: each line identifies a Tcl";

  private final Set<String> pending = new HashSet<>();
  private @Nullable String indexedPath;

  private AutoLoader() {}

  private static AutoLoader of(Interp interp) {
    AutoLoader known = interp.existingService(AutoLoader.class);
    return known != null ? known : interp.service(AutoLoader.class, _ -> new AutoLoader());
  }

  private static Var index(Interp interp) {
    return interp.global().variable(Text.of("auto_index"));
  }

  /** A safe interpreter has no {@code source}, and so reads no index. */
  private static boolean canReadFiles(Interp interp) {
    return !Family.of(interp).isSafe();
  }

  @Safe
  @Builtin(
      name = "unknown",
      usage = "?arg ...?",
      summary = "Is called for a missing command, and tries to load it.",
      example = "proc unknown {args} {return \"no $args\"}; frob 1 => no frob 1")
  @Builtin(name = "::tcl::Unknown", usage = "?arg ...?")
  static Value unknown(Interp interp, Value... words) {
    String name = words.length == 0 ? "" : words[0].toString();
    if (words.length == 0
        || interp.globalVariable("auto_noload").exists()
        || !tryLoading(interp, name)) {
      throw MissingCommands.invalidName(name);
    }
    int depth = interp.enter();
    try {
      return interp.scope().invoke(words);
    } finally {
      interp.leave(depth);
    }
  }

  private static boolean tryLoading(Interp interp, String name) {
    if (interp.global().command("auto_load") == null) {
      return false;
    }
    Set<String> pending = of(interp).pending;
    if (!pending.add(name)) {
      throw new ScriptError(
          "self-referential recursion in \"unknown\" for command \"" + name + "\"");
    }
    try {
      Value namespace = Text.of(interp.frame().namespace().fullName());
      return interp.invoke(Text.of("::auto_load"), Text.of(name), namespace).asBoolean();
    } catch (ScriptError error) {
      throw error.addTrace("\n    (autoloading \"" + name + "\")");
    } finally {
      pending.remove(name);
    }
  }

  @Safe
  @Builtin(
      name = "auto_load",
      usage = "cmd ?namespace?",
      summary = "Loads a command that an index names.",
      example = "auto_load parray => 1")
  static boolean load(Interp interp, String command, @Nullable String namespace) {
    boolean given = namespace != null && !namespace.isEmpty();
    ListValue names =
        qualify(
                command,
                given ? Objects.requireNonNull(namespace) : interp.frame().namespace().fullName())
            .append(Text.of(command));
    return loadAny(interp, names)
        || (readIndexes(interp) && loadAny(interp, names))
        || LibraryProcedures.load(interp, command);
  }

  private static boolean loadAny(Interp interp, ListValue names) {
    for (Value name : names) {
      Value script = index(interp).element(name).peekOrNull(Dialect.TCL);
      if (script != null) {
        runGlobally(interp, Aggregate.share(script));
        if (interp.global().scope(Dialect.TCL).find(name.toString()) != null) {
          return true;
        }
      }
    }
    return false;
  }

  private static void runGlobally(Interp interp, Value script) {
    Dialect before = interp.switchDialect(Dialect.TCL);
    try {
      interp.evaluateGlobally(script);
    } finally {
      interp.switchDialect(before);
    }
  }

  /** Reads the tclIndex files, unless the path is the one that they were last read for. */
  @Safe
  @Builtin(
      name = "auto_load_index",
      usage = "",
      summary = "Reads the indexes of commands.",
      example = "lappend auto_path lib; auto_load_index")
  static boolean readIndexes(Interp interp) {
    ListValue path = SearchPath.folders(interp);
    if (path.toString().equals(of(interp).indexedPath) || !canReadFiles(interp)) {
      return false;
    }
    of(interp).indexedPath = path.toString();
    for (int i = path.size() - 1; i >= 0; i--) {
      String folder = path.get(i).toString();
      String text = SearchPath.textOf(interp, SearchPath.join(folder, "tclIndex"));
      // The folder with init.tcl indexes tclsh's own library, which is written for its internals.
      if (text != null && SearchPath.textOf(interp, SearchPath.join(folder, "init.tcl")) == null) {
        readIndex(interp, folder, text);
      }
    }
    return true;
  }

  private static void readIndex(Interp interp, String folder, String text) {
    String file = SearchPath.join(folder, "tclIndex");
    if (text.startsWith(SCRIPT_INDEX)) {
      new IndexScript().run(interp, folder, file);
      return;
    }
    if (!text.startsWith(LIST_INDEX)) {
      throw new ScriptError(file + " isn't a proper Tcl index file");
    }
    for (String line : text.split("\n", -1)) {
      ListValue fields = line.startsWith("#") ? ListValue.EMPTY : Text.of(line).asList();
      if (fields.size() == 2) {
        Value script =
            ListValue.ofStrings("source", SearchPath.join(folder, fields.get(1).toString()));
        index(interp).element(fields.get(0)).store(Dialect.TCL, script);
      }
    }
  }

  /** The names under which {@code auto_index} may hold a command: global ones have no colons. */
  @Safe
  @Builtin(
      name = "auto_qualify",
      usage = "cmd namespace",
      summary = "Lists the names under which an index may hold a command.",
      example = "auto_qualify f ::ns => ::ns::f f",
      effect = Effect.PURE)
  static ListValue qualify(String command, String namespace) {
    String name = command;
    while (name.contains(":::")) {
      name = name.replace(":::", "::");
    }
    if (name.startsWith("::")) {
      return ListValue.ofStrings(name.indexOf("::", 2) < 0 ? name.substring(2) : name);
    }
    String global = Names.isQualified(name) ? "::" + name : name;
    return namespace.equals("::")
        ? ListValue.ofStrings(global)
        : ListValue.ofStrings(namespace + "::" + name, global);
  }

  @Safe
  @Builtin(
      name = "auto_import",
      usage = "pattern",
      summary = "Loads the indexed commands that an import would match.",
      example = "auto_import ::ns::*")
  static void loadForImport(Interp interp, String pattern) {
    if (!Names.isQualified(pattern)) {
      return;
    }
    readIndexes(interp);
    VarTable index = index(interp).elements();
    if (index == null) {
      return;
    }
    for (Value qualified : qualify(pattern, interp.frame().namespace().fullName())) {
      String glob = qualified.toString();
      for (Var entry : Glob.isLiteral(glob) ? entryNamed(index, qualified) : index.variables()) {
        String name = entry.name().toString();
        if (Glob.matches(glob, name)
            && Names.qualifiers(glob).equals(Names.qualifiers(name))
            && interp.global().scope(Dialect.TCL).find(name) == null) {
          loadAny(interp, ListValue.of(entry.name()));
        }
      }
    }
  }

  private static List<Var> entryNamed(VarTable index, Value name) {
    Var entry = index.slot(name);
    return entry.isDefined() ? List.of(entry) : List.of();
  }

  @Safe
  @Builtin(
      name = "auto_reset",
      usage = "",
      summary = "Forgets the indexes and the programs that were found.",
      example = "auto_reset")
  static void reset(Interp interp) {
    of(interp).indexedPath = null;
    interp.globalVariable("auto_index").unset(false);
    interp.globalVariable("auto_execs").unset(false);
  }
}
