package org.cloverfield.stdlib.event;

import org.cloverfield.runtime.value.ScriptError;

/**
 * The error of writing to a standard output whose reader has had enough, as {@code head} does. If
 * nothing catches it, the program ends as quietly as SIGPIPE ends one in C.
 */
public final class BrokenPipe {
  public static final int STATUS = 141;

  private BrokenPipe() {}

  public static boolean is(Throwable failure) {
    return failure instanceof ScriptError error
        && error.getMessage().endsWith(" \"stdout\": broken pipe")
        && error.errorCode().toString().startsWith("POSIX EPIPE ");
  }
}
