package org.cloverfield.stdlib.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/** The names of the objects that TclOO starts with. The first use of any makes them all. */
public final class CoreObjects implements CommandEntry.Factory {
  static final List<String> NAMES =
      List.of(
          "object",
          "class",
          "Slot",
          "define::filter",
          "define::mixin",
          "define::superclass",
          "define::variable",
          "objdefine::filter",
          "objdefine::mixin",
          "objdefine::variable");

  private final List<CommandEntry> entries = new ArrayList<>();
  private @Nullable ObjectSystem system;

  private CoreObjects() {}

  /** Puts the names in a new {@code ::oo}. */
  public static void install(Namespace oo) {
    CoreObjects core = new CoreObjects();
    for (int i = 0; i < NAMES.size(); i++) {
      Namespace holder = oo.obtainHolder(NAMES.get(i));
      String name = Names.tail(NAMES.get(i));
      holder.defineLazily(name, core, i);
      core.entries.add(Objects.requireNonNull(holder.command(name)));
    }
    oo.setExports(List.of("[a-z]*"));
    oo.variables().obtain(Text.of("version")).store(Dialect.TCL, Text.of("1.1.0"));
    oo.variables().obtain(Text.of("patchlevel")).store(Dialect.TCL, Text.of("1.1.0"));
  }

  @Override
  public Command create(Interp interp, int index) {
    if (system == null) {
      system = new ObjectSystem(interp, entries);
    }
    return system.coreObject(index);
  }
}
