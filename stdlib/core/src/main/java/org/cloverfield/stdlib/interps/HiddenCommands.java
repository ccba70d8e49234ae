package org.cloverfield.stdlib.interps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The commands of an interpreter that only {@code interp invokehidden} reaches. */
final class HiddenCommands {
  private final Interp interp;
  private final Map<String, CommandEntry> entries = new LinkedHashMap<>();

  HiddenCommands(Interp interp) {
    this.interp = interp;
  }

  private Map<String, CommandEntry> live() {
    entries.values().removeIf(CommandEntry::isDeleted);
    return entries;
  }

  Set<String> names() {
    return live().keySet();
  }

  void add(String token, CommandEntry entry) {
    entry.hide();
    entries.put(token, entry);
  }

  void hide(String name, String token) {
    if (Names.isQualified(token)) {
      throw new ScriptError(
          "cannot use namespace qualifiers in hidden command token (rename)",
          "TCL",
          "VALUE",
          "HIDDENTOKEN");
    }
    CommandEntry entry = interp.global().scope(Dialect.TCL).find(name);
    if (entry == null) {
      throw new ScriptError("unknown command \"" + name + "\"", "TCL", "LOOKUP", "COMMAND", name);
    }
    if (entry.namespace() != interp.global()) {
      throw new ScriptError(
          "can only hide global namespace commands (use rename then hide)",
          "TCL",
          "HIDE",
          "NON_GLOBAL");
    }
    if (live().containsKey(token)) {
      throw new ScriptError(
          "hidden command named \"" + token + "\" already exists", "TCL", "HIDE", "ALREADY_HIDDEN");
    }
    add(token, entry);
  }

  void expose(String token, String name) {
    if (Names.isQualified(name)) {
      throw new ScriptError(
          "cannot expose to a namespace (use expose to toplevel, then rename)",
          "TCL",
          "EXPOSE",
          "NON_GLOBAL");
    }
    CommandEntry entry = live().get(token);
    if (entry == null) {
      throw new ScriptError(
          "unknown hidden command \"" + token + "\"", "TCL", "LOOKUP", "HIDDENTOKEN", token);
    }
    if (interp.global().command(name) != null) {
      throw new ScriptError(
          "exposed command \"" + name + "\" already exists", "TCL", "EXPOSE", "COMMAND_EXISTS");
    }
    entries.remove(token);
    entry.expose(name);
  }

  Value invoke(Value[] words) {
    String token = words[0].toString();
    CommandEntry entry = live().get(token);
    if (entry == null) {
      throw new ScriptError(
          "invalid hidden command name \"" + token + "\"", "TCL", "LOOKUP", "HIDDENTOKEN", token);
    }
    int depth = interp.enter();
    try {
      return entry.callable().invoke(interp, words);
    } catch (ScriptError error) {
      error.logCommand(ListValue.of(words).toString(), 1, interp.dialect());
      throw error;
    } finally {
      interp.leave(depth);
    }
  }

  void deleteAll() {
    List.copyOf(entries.values()).forEach(CommandEntry::delete);
  }
}
