package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/** POSIX errors. Java reports most of them only by the C library's words, so those are matched. */
public enum Errno {
  EACCES("permission denied", "Permission denied"),
  EADDRINUSE("address already in use", "Address already in use"),
  EADDRNOTAVAIL("cannot assign requested address", "assign requested address"),
  EAGAIN("resource temporarily unavailable", "Resource temporarily unavailable"),
  EBADF("bad file number", "Bad file descriptor"),
  EBUSY("file busy", "esource busy"),
  ECONNABORTED("software caused connection abort", "connection abort"),
  ECONNREFUSED("connection refused", "Connection refused"),
  ECONNRESET("connection reset by peer", "Connection reset"),
  EDQUOT("disk quota exceeded", "quota exceeded"),
  EEXIST("file already exists", "File exists"),
  EFBIG("file too large", "File too large"),
  EHOSTUNREACH("host is unreachable", "No route to host"),
  EINVAL("invalid argument", "Invalid argument"),
  EISDIR("illegal operation on a directory", "Is a directory"),
  ELOOP("too many levels of symbolic links", "Too many levels of symbolic links"),
  EMFILE("too many open files", "Too many open files"),
  ENAMETOOLONG("file name too long", "File name too long"),
  ENETUNREACH("network is unreachable", "Network is unreachable"),
  ENOENT("no such file or directory", "No such file or directory"),
  ENOEXEC("exec format error", "Exec format error"),
  ENOSPC("no space left on device", "No space left on device"),
  ENOTCONN("socket is not connected", "is not connected"),
  ENOTDIR("not a directory", "Not a directory"),
  ENOTEMPTY("directory not empty", "Directory not empty"),
  ENXIO("no such device or address", "No such device or address"),
  EPERM("not owner", "Operation not permitted"),
  EPIPE("broken pipe", "Broken pipe"),
  EROFS("read-only file system", "Read-only file system"),
  ESPIPE("invalid seek", "Illegal seek"),
  ETIMEDOUT("connection timed out", "timed out"),
  ETXTBSY("text file or pseudo-device busy", "Text file busy"),
  EXDEV("cross-domain link", "ross-device link"),
  E2BIG("argument list too long", "Argument list too long"),
  EIO("I/O error", "Input/output error");

  private final String message;
  private final String systemMessage;

  Errno(String message, String systemMessage) {
    this.message = message;
    this.systemMessage = systemMessage;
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
    return new IOException(systemMessage);
  }

  public static Errno of(IOException failure) {
    return switch (failure) {
      case NoSuchFileException _ -> ENOENT;
      case AccessDeniedException _ -> EACCES;
      case FileAlreadyExistsException _ -> EEXIST;
      case DirectoryNotEmptyException _ -> ENOTEMPTY;
      case NotDirectoryException _ -> ENOTDIR;
      case NotLinkException _ -> EINVAL;
      case ClosedChannelException _ -> EBADF;
      case FileSystemException other -> named(other.getReason());
      default -> named(failure.getMessage());
    };
  }

  private static Errno named(@Nullable String text) {
    if (text == null) {
      return EIO;
    }
    // A file's name may come first, and say anything.
    Errno found = EIO;
    int latest = -1;
    for (Errno errno : values()) {
      int at = text.lastIndexOf(errno.systemMessage);
      if (at > latest) {
        latest = at;
        found = errno;
      }
    }
    return text.startsWith("Stream closed") || text.startsWith("Stream Closed") ? EPIPE : found;
  }
}
