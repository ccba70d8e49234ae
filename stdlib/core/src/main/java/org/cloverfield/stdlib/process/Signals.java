package org.cloverfield.stdlib.process;

/** Tcl's names and words for the signals of Linux. */
final class Signals {
  /** In the order of their numbers, from 1. */
  private static final String[] TABLE = {
    "SIGHUP hangup",
    "SIGINT interrupt",
    "SIGQUIT quit signal",
    "SIGILL illegal instruction",
    "SIGTRAP trace trap",
    "SIGABRT SIGABRT",
    "SIGBUS bus error",
    "SIGFPE floating-point exception",
    "SIGKILL kill signal",
    "SIGUSR1 user-defined signal 1",
    "SIGSEGV segmentation violation",
    "SIGUSR2 user-defined signal 2",
    "SIGPIPE write on pipe with no readers",
    "SIGALRM alarm clock",
    "SIGTERM software termination signal",
    "",
    "SIGCHLD child status changed",
    "SIGCONT continue after stop",
    "SIGSTOP stop",
    "SIGTSTP stop signal from tty",
    "SIGTTIN background tty read",
    "SIGTTOU background tty write",
    "SIGURG urgent I/O condition",
    "SIGXCPU exceeded CPU time limit",
    "SIGXFSZ exceeded file size limit",
    "SIGVTALRM virtual time alarm",
    "SIGPROF profiling alarm",
    "SIGWINCH window changed",
    "SIGIO input/output possible on file",
    "SIGPWR power-fail restart",
    "SIGSYS bad argument to system call"
  };

  private Signals() {}

  static String name(int signal) {
    return column(signal, 0);
  }

  static String message(int signal) {
    return column(signal, 1);
  }

  private static String column(int signal, int column) {
    String row = signal <= TABLE.length ? TABLE[signal - 1] : "";
    return row.isEmpty() ? "unknown signal" : row.split(" ", 2)[column];
  }
}
