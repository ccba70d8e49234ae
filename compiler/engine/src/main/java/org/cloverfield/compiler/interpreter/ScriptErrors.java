package org.cloverfield.compiler.interpreter;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.ScriptError;

/** The errors that scripts see in place of Java's exceptions. */
public final class ScriptErrors {
  private ScriptErrors() {}

  public static ScriptError from(Throwable failure) {
    HeapReserve.releaseFor(failure);
    if (failure instanceof StackOverflowError) {
      return Interp.tooDeep();
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return new ScriptError(
          "out of memory: the heap is limited to " + megabytes + " MB", "TCL", "MEMORY");
    }
    StackTraceElement[] stack = failure.getStackTrace();
    String where =
        stack.length == 0
            ? ""
            : " (in " + stack[0].getFileName() + ":" + stack[0].getLineNumber() + ")";
    return new ScriptError(
        "internal error, please report it: " + failure + where, "CLOVER", "INTERNAL");
  }
}
