package org.cloverfield.stdlib.posix;

import java.io.File;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The functions of the C library that we call. Each takes and returns only words, so one handle
 * serves them all. Making that handle takes as long as a third of our start-up, so it waits for the
 * first call.
 */
public enum Libc {
  ACCESS,
  CHMOD,
  CHOWN,
  CLOSE,
  EVENTFD,
  EXECVE,
  FCNTL,
  FTRUNCATE,
  GETEUID,
  GETGRGID_R,
  GETGRNAM_R,
  GETPWNAM_R,
  GETPWUID_R,
  IOCTL,
  LINK,
  LSEEK,
  MKDIR,
  OPEN,
  PIPE2,
  POLL,
  POSIX_SPAWN,
  POSIX_SPAWNATTR_INIT,
  POSIX_SPAWNATTR_SETFLAGS,
  POSIX_SPAWNATTR_SETSIGDEFAULT,
  POSIX_SPAWN_FILE_ACTIONS_ADDCHDIR_NP,
  POSIX_SPAWN_FILE_ACTIONS_ADDCLOSE,
  POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP,
  POSIX_SPAWN_FILE_ACTIONS_ADDDUP2,
  POSIX_SPAWN_FILE_ACTIONS_DESTROY,
  POSIX_SPAWN_FILE_ACTIONS_INIT,
  READ,
  READLINK,
  REALPATH,
  REMOVE,
  RENAME,
  SIGPROCMASK,
  STRERROR,
  STRNCPY,
  SYMLINK,
  SYSCALL,
  UTIME,
  WAITPID,
  WRITE;

  static final boolean IS_X86 = "amd64".equals(System.getProperty("os.arch"));

  // These two machines agree on every constant and structure here, and pass variadic words alike.
  private static final boolean AVAILABLE =
      Libc.class.getModule().isNativeAccessEnabled()
          && "Linux".equals(System.getProperty("os.name"))
          && (IS_X86 || "aarch64".equals(System.getProperty("os.arch")))
          && new File(ProcessStart.DESCRIPTORS).isDirectory();

  /** Whether the C library may be called. Otherwise the JDK's classes do what they can. */
  public static boolean isAvailable() {
    return AVAILABLE;
  }

  boolean exists() {
    return Linked.address(this).address() != 0;
  }

  /** Calls the function, and leaves {@code errno} at the start of {@code state}. */
  long invoke(MemorySegment state, long a, long b, long c, long d, long e, long f) {
    try {
      return (long) Linked.HANDLE.invokeExact(Linked.address(this), state, a, b, c, d, e, f);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new AssertionError(impossible);
    }
  }

  private static final class Linked {
    private static final ValueLayout WORD = ValueLayout.JAVA_LONG;
    private static final @Nullable MemorySegment[] ADDRESSES = new MemorySegment[values().length];

    @SuppressWarnings("restricted")
    static final MethodHandle HANDLE =
        Linker.nativeLinker()
            .downcallHandle(
                FunctionDescriptor.of(WORD, WORD, WORD, WORD, WORD, WORD, WORD),
                Linker.Option.captureCallState("errno"));

    static MemorySegment address(Libc function) {
      MemorySegment known = ADDRESSES[function.ordinal()];
      if (known == null) {
        String name = function.name().toLowerCase(Locale.ROOT);
        known = Linker.nativeLinker().defaultLookup().find(name).orElse(MemorySegment.NULL);
        ADDRESSES[function.ordinal()] = known;
      }
      return known;
    }
  }
}
