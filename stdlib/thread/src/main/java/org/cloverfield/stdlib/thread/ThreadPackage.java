package org.cloverfield.stdlib.thread;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package as a service. */
public final class ThreadPackage implements BundledPackage {
  @Override
  public String name() {
    return "Thread";
  }

  @Override
  public String version() {
    return "2.8.8";
  }

  @Override
  public void load(Interp interp) {
    if (Family.of(interp).isSafe()) {
      throw new ScriptError("a safe interpreter cannot use Thread", "TCL", "PACKAGE", "UNFOUND");
    }
    ScriptThread.of(interp);
    ThreadCommands.install(new Definer(interp, "thread"));
    MessageCommands.install(new Definer(interp, "thread"));
    LockCommands.install(new Definer(interp, "thread"));
    SharedArrayCommands.install(new Definer(interp, "tsv"));
    PoolCommands.install(new Definer(interp, "tpool"));
  }
}
