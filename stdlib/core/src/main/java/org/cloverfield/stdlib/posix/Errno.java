package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * POSIX errors, with their numbers on Linux. The JDK, which serves sockets and hosts with no native
 * access, tells most of them only by the C library's words for them.
 */
public enum Errno {
  EPERM(1, "not owner", "Operation not permitted"),
  ENOENT(2, "no such file or directory", "No such file or directory"),
  ESRCH(3, "no such process"),
  EINTR(4, "interrupted system call"),
  EIO(5, "I/O error", "Input/output error"),
  ENXIO(6, "no such device or address", "No such device or address"),
  E2BIG(7, "argument list too long", "Argument list too long"),
  ENOEXEC(8, "exec format error", "Exec format error"),
  EBADF(9, "bad file number", "Bad file descriptor"),
  ECHILD(10, "no children"),
  EAGAIN(11, "resource temporarily unavailable", "Resource temporarily unavailable"),
  ENOMEM(12, "not enough memory"),
  EACCES(13, "permission denied", "Permission denied"),
  EFAULT(14, "bad address in system call argument"),
  ENOTBLK(15, "block device required"),
  EBUSY(16, "file busy", "esource busy"),
  EEXIST(17, "file already exists", "File exists"),
  EXDEV(18, "cross-domain link", "ross-device link"),
  ENODEV(19, "no such device"),
  ENOTDIR(20, "not a directory", "Not a directory"),
  EISDIR(21, "illegal operation on a directory", "Is a directory"),
  EINVAL(22, "invalid argument", "Invalid argument"),
  ENFILE(23, "file table overflow"),
  EMFILE(24, "too many open files", "Too many open files"),
  ENOTTY(25, "inappropriate device for ioctl"),
  ETXTBSY(26, "text file or pseudo-device busy", "Text file busy"),
  EFBIG(27, "file too large", "File too large"),
  ENOSPC(28, "no space left on device", "No space left on device"),
  ESPIPE(29, "invalid seek", "Illegal seek"),
  EROFS(30, "read-only file system", "Read-only file system"),
  EMLINK(31, "too many links"),
  EPIPE(32, "broken pipe", "Broken pipe"),
  EDOM(33, "math argument out of range"),
  ERANGE(34, "math result unrepresentable"),
  EDEADLK(35, "resource deadlock avoided"),
  ENAMETOOLONG(36, "file name too long", "File name too long"),
  ENOLCK(37, "no locks available"),
  ENOSYS(38, "function not implemented"),
  ENOTEMPTY(39, "directory not empty", "Directory not empty"),
  ELOOP(40, "too many levels of symbolic links", "Too many levels of symbolic links"),
  ENODATA(61, "no data available"),
  EOVERFLOW(75, "file too big"),
  EILSEQ(84, "illegal byte sequence"),
  ENOTSOCK(88, "socket operation on non-socket"),
  ENOTSUP(95, "operation not supported"),
  EAFNOSUPPORT(97, "address family not supported by protocol"),
  EADDRINUSE(98, "address already in use", "Address already in use"),
  EADDRNOTAVAIL(99, "cannot assign requested address", "assign requested address"),
  ENETDOWN(100, "network is down"),
  ENETUNREACH(101, "network is unreachable", "Network is unreachable"),
  ECONNABORTED(103, "software caused connection abort", "connection abort"),
  ECONNRESET(104, "connection reset by peer", "Connection reset"),
  ENOBUFS(105, "no buffer space available"),
  ENOTCONN(107, "socket is not connected", "is not connected"),
  ETIMEDOUT(110, "connection timed out", "timed out"),
  ECONNREFUSED(111, "connection refused", "Connection refused"),
  EHOSTDOWN(112, "host is down"),
  EHOSTUNREACH(113, "host is unreachable", "No route to host"),
  ESTALE(116, "stale remote file handle"),
  EDQUOT(122, "disk quota exceeded", "quota exceeded"),
  ENOMEDIUM(123, "No medium found");

  private static final int LONGEST_WORDS = 255;
  private static final List<Errno> ALL = List.of(values());

  private static final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    final Errno errno;

    Failure(Errno errno) {
      super(errno.message);
      this.errno = errno;
    }

    /** Scripts fail in this way as a matter of course, and never see Java's stack. */
    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private final int number;
  private final String message;
  private final @Nullable String englishWords;

  Errno(int number, String message) {
    this(number, message, null);
  }

  Errno(int number, String message, @Nullable String englishWords) {
    this.number = number;
    this.message = message;
    this.englishWords = englishWords;
  }

  /** Tcl's words for the error. */
  public String message() {
    return message;
  }

  /** The error {@code action: message}, with its POSIX code. */
  public ScriptError error(String action) {
    return errorSaying(action + ": " + message);
  }

  /** An error with this code and a message of the caller's own. */
  public ScriptError errorSaying(String text) {
    return new ScriptError(text, "POSIX", name(), message);
  }

  /** An exception that {@link #of} takes for this error. */
  public IOException exception() {
    return new Failure(this);
  }

  static Errno numbered(int number) {
    for (Errno errno : ALL) {
      if (errno.number == number) {
        return errno;
      }
    }
    return EIO;
  }

  public static Errno of(IOException failure) {
    if (failure instanceof Failure known) {
      return known.errno;
    }
    return switch (failure) {
      case NoSuchFileException _ -> ENOENT;
      case AccessDeniedException _ -> EACCES;
      case FileAlreadyExistsException _ -> EEXIST;
      case DirectoryNotEmptyException _ -> ENOTEMPTY;
      case NotDirectoryException _ -> ENOTDIR;
      case NotLinkException _ -> EINVAL;
      case AtomicMoveNotSupportedException _ -> EXDEV;
      case ClosedChannelException _ -> EBADF;
      case FileSystemException other -> named(other.getReason());
      default -> named(failure.getMessage());
    };
  }

  private static Errno named(@Nullable String text) {
    if (text == null) {
      return EIO;
    }
    if (text.startsWith("Stream closed") || text.startsWith("Stream Closed")) {
      return EPIPE;
    }
    // A file's name may come first, and say anything.
    Errno found = null;
    int latest = -1;
    for (Errno errno : ALL) {
      int at = errno.englishWords == null ? -1 : text.lastIndexOf(errno.englishWords);
      if (at > latest) {
        latest = at;
        found = errno;
      }
    }
    return found != null ? found : Libc.isAvailable() ? namedInLocale(text) : EIO;
  }

  /** The JDK took its words from {@code strerror}, which may speak another language. */
  private static Errno namedInLocale(String text) {
    Errno found = EIO;
    int longest = 0;
    try (LibcCall call = LibcCall.begin()) {
      int copy = call.reserve(LONGEST_WORDS + 1);
      call.memory.put(copy + LONGEST_WORDS, (byte) 0);
      for (Errno errno : ALL) {
        long original = call.invoke(Libc.STRERROR, errno.number);
        call.invoke(Libc.STRNCPY, call.address(copy), original, LONGEST_WORDS);
        String words = call.stringAt(copy);
        if (words.length() > longest && text.contains(words)) {
          longest = words.length();
          found = errno;
        }
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return found;
  }
}
