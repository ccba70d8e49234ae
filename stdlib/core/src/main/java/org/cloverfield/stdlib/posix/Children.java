package org.cloverfield.stdlib.posix;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cloverfield.stdlib.encoding.Encoding;

/** Starts child processes and waits for them, through the C library. */
public final class Children {
  private static final int STRUCTURE_SIZE = 512;
  private static final int SIGNAL_SET_SIZE = 128;
  private static final int RESET_SIGNALS = 0x04;
  private static final int RESET_SIGNAL_MASK = 0x08;
  private static final int SET_MASK = 2;
  private static final int SET_DESCRIPTOR_FLAGS = 2;
  private static final int CLOSES_ON_EXEC = 1;
  private static final int NO_HANG = 1;
  private static final int PIDFD_OPEN = 434;

  /** Children that nobody will wait for. They are cleared away when the next one starts. */
  private static final Set<Integer> DETACHED = ConcurrentHashMap.newKeySet();

  private Children() {}

  /** The C library must be glibc 2.34 or later. */
  public static boolean canStart() {
    return Libc.isAvailable() && Libc.POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP.exists();
  }

  /**
   * Starts a program, and gives its id. Beside its standard descriptors, it gets only those that
   * this process inherited.
   *
   * @param folder where it starts, or the empty string for this process's own working folder
   * @param standard the descriptors that become its 0, 1 and 2
   */
  public static int start(
      String program, List<String> words, List<byte[]> environment, String folder, int[] standard)
      throws IOException {
    clearAway();
    List<byte[]> arguments = encode(words);
    List<Descriptor> copies = new ArrayList<>();
    try (LibcCall call = LibcCall.begin(sizeOf(arguments, environment))) {
      long actions = call.address(call.reserve(STRUCTURE_SIZE));
      call.expectZero(Libc.POSIX_SPAWN_FILE_ACTIONS_INIT, actions);
      try {
        if (!folder.isEmpty()) {
          call.expectZero(Libc.POSIX_SPAWN_FILE_ACTIONS_ADDCHDIR_NP, actions, call.string(folder));
        }
        for (int slot = 0; slot < standard.length; slot++) {
          int source = standard[slot];
          if (source < slot) { // An earlier action has overwritten it.
            copies.add(LibcDescriptor.duplicate(source));
            source = copies.getLast().number();
          }
          call.expectZero(Libc.POSIX_SPAWN_FILE_ACTIONS_ADDDUP2, actions, source, slot);
        }
        closeOwnDescriptors(call, actions);
        int id = call.reserve(Integer.BYTES);
        call.expectZero(
            Libc.POSIX_SPAWN,
            call.address(id),
            call.string(program),
            actions,
            defaultSignals(call),
            vector(call, arguments),
            vector(call, environment));
        return call.memory.getInt(id);
      } finally {
        call.invoke(Libc.POSIX_SPAWN_FILE_ACTIONS_DESTROY, actions);
        for (Descriptor copy : copies) {
          copy.close();
        }
      }
    }
  }

  /** The JDK does not mark its files and sockets to be closed. */
  private static void closeOwnDescriptors(LibcCall call, long actions) throws IOException {
    BitSet inherited = ProcessStart.inheritedDescriptors();
    int end = Math.max(ProcessStart.STANDARD, inherited.length());
    for (int number = ProcessStart.STANDARD; number < end; number++) {
      if (!inherited.get(number)) {
        call.expectZero(Libc.POSIX_SPAWN_FILE_ACTIONS_ADDCLOSE, actions, number);
      }
    }
    call.expectZero(Libc.POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP, actions, end);
  }

  private static long defaultSignals(LibcCall call) throws IOException {
    long attributes = call.address(call.reserve(STRUCTURE_SIZE));
    byte[] signals = new byte[SIGNAL_SET_SIZE];
    Arrays.fill(signals, 0, Integer.BYTES, (byte) -1);
    call.expectZero(Libc.POSIX_SPAWNATTR_INIT, attributes);
    call.expectZero(Libc.POSIX_SPAWNATTR_SETSIGDEFAULT, attributes, call.copyOf(signals));
    call.expectZero(Libc.POSIX_SPAWNATTR_SETFLAGS, attributes, RESET_SIGNALS | RESET_SIGNAL_MASK);
    return attributes;
  }

  private static List<byte[]> encode(List<String> words) {
    List<byte[]> encoded = new ArrayList<>();
    for (String word : words) {
      encoded.add(Encoding.UTF_8.encodeWithRawBytes(word));
    }
    return encoded;
  }

  private static int sizeOf(List<byte[]> arguments, List<byte[]> environment) throws IOException {
    long size = 0;
    for (List<byte[]> strings : List.of(arguments, environment)) {
      for (byte[] string : strings) {
        size += string.length + 2 * Long.BYTES;
      }
    }
    if (size > 1 << 26) {
      throw Errno.E2BIG.exception();
    }
    return (int) size;
  }

  private static long vector(LibcCall call, List<byte[]> strings) throws IOException {
    int table = call.reserve((strings.size() + 1) * Long.BYTES);
    int at = table;
    for (byte[] string : strings) {
      call.memory.putLong(at, call.copyOf(string));
      at += Long.BYTES;
    }
    call.memory.putLong(at, 0);
    return call.address(table);
  }

  /**
   * Replaces this process by a program, which gets the descriptors and the environment that this
   * one was given. It returns only if that fails.
   */
  public static void becomeOrReturn(List<String> words) throws IOException {
    List<byte[]> arguments = encode(words);
    List<byte[]> environment =
        encode(Objects.requireNonNull(ProcessStart.strings("/proc/self/environ")));
    try (LibcCall call = LibcCall.begin(sizeOf(arguments, environment))) {
      for (String name : Objects.requireNonNull(new File(ProcessStart.DESCRIPTORS).list())) {
        int number = Integer.parseInt(name);
        boolean ours =
            number < ProcessStart.STANDARD
                ? ProcessStart.wasClosed(number)
                : !ProcessStart.inheritedDescriptors().get(number);
        if (ours) {
          call.invoke(Libc.FCNTL, number, SET_DESCRIPTOR_FLAGS, CLOSES_ON_EXEC);
        }
      }
      call.invoke(Libc.SIGPROCMASK, SET_MASK, call.copyOf(new byte[SIGNAL_SET_SIZE]), 0);
      call.invoke(
          Libc.EXECVE,
          call.string(words.getFirst()),
          vector(call, arguments),
          vector(call, environment));
    }
  }

  /** Waits for a child, and gives its exit status, or minus the signal that ended it. */
  public static int await(int id) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int status = call.reserve(Integer.BYTES);
      if (call.check(Libc.WAITPID, id, call.address(status), NO_HANG) == 0) {
        // Waiting on a descriptor can be interrupted. Linux has had these since 5.3.
        int number = (int) call.invoke(Libc.SYSCALL, PIDFD_OPEN, id, 0);
        if (number >= 0) {
          try (Descriptor process = new LibcDescriptor(number, false, true)) {
            Readiness.await(process.number(), Readiness.READ);
          }
        }
        call.check(Libc.WAITPID, id, call.address(status), 0);
      }
      int word = call.memory.getInt(status);
      return (word & 0x7F) != 0 ? -(word & 0x7F) : word >> Byte.SIZE & 0xFF;
    }
  }

  /** Says that nobody will wait for a child. */
  public static void detach(int id) {
    DETACHED.add(id);
  }

  private static void clearAway() {
    if (!DETACHED.isEmpty()) {
      try (LibcCall call = LibcCall.begin()) {
        DETACHED.removeIf(id -> (int) call.invoke(Libc.WAITPID, id, 0, NO_HANG) != 0);
      }
    }
  }
}
