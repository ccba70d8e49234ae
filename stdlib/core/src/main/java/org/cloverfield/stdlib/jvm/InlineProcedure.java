package org.cloverfield.stdlib.jvm;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command made by {@code java proc}. */
final class InlineProcedure extends StaticCaller {
  /**
   * What any thread needs to make the command.
   *
   * @param count how many arguments it takes, or -1 for any number
   */
  record Definition(Class<?> type, String usage, int count) {
    void defineAs(Namespace holder, String name) {
      holder.define(name, new InlineProcedure(Bridge.forCall(holder.interp()), this));
    }
  }

  final Definition definition;

  private final Overloads method;
  private @Nullable CommandEntry entry;

  private InlineProcedure(Bridge bridge, Definition definition) {
    super(bridge, 0);
    this.definition = definition;
    method = bridge.classOf(definition.type()).methods(InlineSource.METHOD, true);
    if (!bridge.hasCallbacks()) {
      bridge.onFirstCallback(this::renew);
    }
  }

  static void define(Interp interp, String name, ListValue parameters, String result, Value body) {
    Namespace holder = interp.frame().namespace().findHolder(name);
    if (holder == null) {
      throw new ScriptError(
          "can't create procedure \"" + name + "\": unknown namespace", "TCL", "VALUE", "COMMAND");
    }
    InlineSource source = InlineSource.ofProcedure(parameters, result, body.toString());
    Bridge.of(interp).inlineClasses().add(interp, source, body.origin());
    List<String> names = new ArrayList<>();
    boolean gathers = false;
    for (int i = 0; i < parameters.size(); i += 2) {
      gathers = parameters.get(i).toString().endsWith("...");
      names.add(parameters.get(i + 1).toString());
    }
    Class<?> type =
        ClassNames.of(interp).find(Text.of(Objects.requireNonNull(source.procedureClass()))).type;
    new Definition(type, String.join(" ", names), gathers ? -1 : names.size())
        .defineAs(holder, Names.tail(name));
  }

  /** Java can run a script only through a callback or a host. */
  @Override
  @Nullable Overloads pureMethods(List<? extends @Nullable Value> arguments) {
    return !bridge.hasCallbacks() && bridge.gate() == null && method.takeOnlyScalars()
        ? method
        : null;
  }

  @Override
  public void placed(CommandEntry place) {
    entry = place;
  }

  /** Compiled code takes it to run no script, for as long as this command lasts. */
  private void renew() {
    if (entry != null && !entry.isDeleted()) {
      definition.defineAs(entry.namespace(), entry.name());
    }
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (definition.count() >= 0 && words.length - 1 != definition.count()) {
      throw Usage.wrongArguments(words, 1, definition.usage());
    }
    bridge.claimThread();
    return method.call(interp, null, words, 1);
  }
}
