package org.cloverfield.compiler.linkage;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Objects;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Coroutine;

/**
 * A call site that is a constant while its name means one command, so that HotSpot can inline that
 * command. A name whose meaning changes, as a coroutine's does, is looked up at each call instead.
 */
final class CommandSite extends MutableCallSite implements Assumption.Dependent {
  private static final MethodHandle LOOK_UP;

  static {
    try {
      LOOK_UP =
          MethodHandles.lookup()
              .findVirtual(Callee.class, "command", MethodType.methodType(Command.class));
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("Callee.command is missing", missing);
    }
  }

  private final Callee callee;

  CommandSite(MethodType type, Callee callee) {
    super(type);
    this.callee = callee;
    Command command = callee.settled();
    if (command == null || command instanceof Coroutine) {
      assumptionFailed();
    } else {
      setTarget(MethodHandles.constant(Command.class, command));
      Objects.requireNonNull(callee.lookup()).unchanged().addDependent(this);
    }
  }

  @Override
  public void assumptionFailed() {
    setTarget(LOOK_UP.bindTo(callee));
  }
}
