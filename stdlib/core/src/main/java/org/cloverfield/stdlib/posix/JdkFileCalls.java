package org.cloverfield.stdlib.posix;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Calls on files through the JDK, which cannot name a file that its locale cannot spell. */
final class JdkFileCalls implements FileCalls {
  private static final int BLOCK_SIZE = 4096;
  private static final int PASSWORD_HOME_FIELD = 5;

  private static Path pathOf(String path) throws IOException {
    try {
      // Path would drop a last slash, which asks for a folder.
      Path parsed = Path.of(path);
      if (path.endsWith("/") && Files.isRegularFile(parsed)) {
        throw Errno.ENOTDIR.exception();
      }
      return parsed;
    } catch (InvalidPathException unnameable) {
      throw Errno.EINVAL.exception();
    }
  }

  @Override
  public FileStatus status(String path, boolean followsLink) throws IOException {
    Map<String, Object> facts =
        Files.readAttributes(
            pathOf(path),
            "unix:dev,ino,mode,nlink,uid,gid,size,lastAccessTime,lastModifiedTime,ctime,rdev",
            followsLink ? new LinkOption[0] : new LinkOption[] {LinkOption.NOFOLLOW_LINKS});
    long size = number(facts, "size");
    return new FileStatus(
        number(facts, "dev"),
        number(facts, "ino"),
        (int) number(facts, "mode"),
        number(facts, "nlink"),
        number(facts, "uid"),
        number(facts, "gid"),
        size,
        // Java does not report blocks, so they are worked out for a file with no holes.
        Math.ceilDiv(size, BLOCK_SIZE) * 8,
        BLOCK_SIZE,
        number(facts, "lastAccessTime"),
        number(facts, "lastModifiedTime"),
        number(facts, "ctime"),
        number(facts, "rdev"));
  }

  private static long number(Map<String, Object> facts, String name) {
    Object fact = Objects.requireNonNull(facts.get(name));
    return fact instanceof FileTime time
        ? time.toInstant().getEpochSecond()
        : ((Number) fact).longValue();
  }

  @Override
  public boolean isKind(String path, int kind) {
    try {
      Path file = pathOf(path);
      return kind == FileStatus.DIRECTORY ? Files.isDirectory(file) : Files.isRegularFile(file);
    } catch (IOException impossible) {
      return false;
    }
  }

  @Override
  public long size(String path) throws IOException {
    return Files.size(pathOf(path));
  }

  @Override
  public boolean allows(String path, Access access) {
    try {
      return switch (access) {
        case EXIST -> Files.exists(pathOf(path));
        case EXECUTE -> Files.isExecutable(pathOf(path));
        case WRITE -> Files.isWritable(pathOf(path));
        case READ -> Files.isReadable(pathOf(path));
      };
    } catch (IOException impossible) {
      return false;
    }
  }

  @Override
  public List<String> list(String folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(pathOf(folder))) {
      for (Path entry : entries) {
        names.add(String.valueOf(entry.getFileName()));
      }
    } catch (DirectoryIteratorException failure) {
      throw failure.getCause();
    }
    return names;
  }

  @Override
  public Descriptor open(String path, int flags, int permissions) throws IOException {
    Path file = pathOf(path);
    if ((flags & Descriptor.NO_CONTROLLING_TERMINAL) != 0
        && Files.exists(file)
        && !Files.isRegularFile(file)) {
      throw Errno.ENOTSUP.exception(); // It holds by itself only for what cannot be a terminal.
    }
    return new JdkDescriptor(file, flags, permissions);
  }

  @Override
  public String readLink(String path) throws IOException {
    return Files.readSymbolicLink(pathOf(path)).toString();
  }

  @Override
  public String realPath(String path) throws IOException {
    return pathOf(path).toRealPath().toString();
  }

  @Override
  public void makeDirectory(String path, int permissions) throws IOException {
    Files.createDirectory(
        pathOf(path), PosixFilePermissions.asFileAttribute(JdkDescriptor.toSet(permissions)));
  }

  @Override
  public void makeHardLink(String existing, String path) throws IOException {
    Files.createLink(pathOf(path), pathOf(existing));
  }

  @Override
  public void makeSymbolicLink(String content, String path) throws IOException {
    Files.createSymbolicLink(pathOf(path), Path.of(content));
  }

  @Override
  public void copy(String from, FileStatus status, String to) throws IOException {
    Files.copy(pathOf(from), pathOf(to));
  }

  @Override
  public void remove(String path) throws IOException {
    Files.delete(pathOf(path));
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(pathOf(from), pathOf(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void setPermissions(String path, int permissions) throws IOException {
    Files.setAttribute(pathOf(path), "unix:mode", permissions);
  }

  @Override
  public void setTimes(String path, long accessed, long modified) throws IOException {
    Files.getFileAttributeView(pathOf(path), BasicFileAttributeView.class)
        .setTimes(
            FileTime.from(modified, TimeUnit.SECONDS),
            FileTime.from(accessed, TimeUnit.SECONDS),
            null);
  }

  @Override
  public String owner(String path, boolean group) throws IOException {
    PosixFileAttributes attributes = Files.readAttributes(pathOf(path), PosixFileAttributes.class);
    return (group ? attributes.group() : attributes.owner()).getName();
  }

  @Override
  public boolean setOwner(String path, boolean group, String name) throws IOException {
    Path file = pathOf(path);
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    UserPrincipalLookupService accounts = file.getFileSystem().getUserPrincipalLookupService();
    try {
      if (group) {
        view.setGroup(accounts.lookupPrincipalByGroupName(name));
      } else {
        view.setOwner(accounts.lookupPrincipalByName(name));
      }
      return true;
    } catch (UserPrincipalNotFoundException unknown) {
      return false;
    }
  }

  @Override
  public long userId() {
    return new UnixSystem().getUid();
  }

  @Override
  public @Nullable String homeOf(String user) {
    try {
      for (String line : Files.readAllLines(Path.of("/etc/passwd"))) {
        String[] fields = line.split(":", -1);
        if (fields.length > PASSWORD_HOME_FIELD && fields[0].equals(user)) {
          return fields[PASSWORD_HOME_FIELD];
        }
      }
    } catch (IOException unreadable) {
      // Then only this user is known.
    }
    return user.equals(System.getProperty("user.name")) ? System.getProperty("user.home") : null;
  }
}
