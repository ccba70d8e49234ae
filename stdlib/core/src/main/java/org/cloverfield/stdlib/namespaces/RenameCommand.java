package org.cloverfield.stdlib.namespaces;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.interps.Alias;

/** {@code rename}. */
@Safe
final class RenameCommand {
  private RenameCommand() {}

  @Builtin(
      name = "rename",
      usage = "oldName newName",
      summary = "Renames a command, or deletes it if the new name is empty.",
      example = "rename llength size; size {a b} => 2")
  static void rename(Interp interp, String oldName, String newName) {
    CommandEntry entry = interp.scope().find(oldName);
    if (entry == null) {
      throw new ScriptError(
          "can't "
              + (newName.isEmpty() ? "delete" : "rename")
              + " \""
              + oldName
              + "\": command doesn't exist",
          "TCL",
          "LOOKUP",
          "COMMAND",
          oldName);
    }
    // A command that is made lazily may have work to do when it goes.
    Command command = entry.command();
    if (newName.isEmpty()) {
      entry.delete();
      return;
    }
    Namespace holder = interp.frame().namespace().obtainHolder(newName);
    String tail = Names.tail(newName);
    if (holder.command(tail) != null) {
      throw new ScriptError(
          "can't rename to \"" + newName + "\": command already exists",
          "TCL",
          "OPERATION",
          "RENAME",
          "TARGET_EXISTS");
    }
    if (command instanceof Alias alias) {
      alias.refuseLoop(holder, tail);
    }
    entry.rename(holder, tail);
  }
}
