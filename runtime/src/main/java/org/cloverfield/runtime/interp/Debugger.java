package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.ScriptError;

/** Watches a family of interpreters. It needs an engine that compiles nothing. */
public interface Debugger {
  /** The running registers are about to run a command, or an empty script. */
  void beforeCommand(Interp interp);

  /** An error has come to the running registers, and has yet to meet their handlers. */
  void failing(Interp interp, ScriptError error);
}
