package org.cloverfield.stdlib.process;

import org.jspecify.annotations.Nullable;

/**
 * The signals that commonly end a process. Java reports signal N as the exit status 128 + N, as
 * shells do, so a program that exits with such a status is taken for killed.
 */
enum Signal {
  SIGINT(2, "interrupt"),
  SIGQUIT(3, "quit signal"),
  SIGILL(4, "illegal instruction"),
  SIGABRT(6, "SIGABRT"),
  SIGFPE(8, "floating-point exception"),
  SIGKILL(9, "kill signal"),
  SIGSEGV(11, "segmentation violation"),
  SIGPIPE(13, "write on pipe with no readers"),
  SIGALRM(14, "alarm clock"),
  SIGTERM(15, "software termination signal");

  private static final int STATUS_BASE = 128;

  final String message;
  private final int number;

  Signal(int number, String message) {
    this.number = number;
    this.message = message;
  }

  static @Nullable Signal behind(int status) {
    for (Signal signal : values()) {
      if (status == STATUS_BASE + signal.number) {
        return signal;
      }
    }
    return null;
  }
}
