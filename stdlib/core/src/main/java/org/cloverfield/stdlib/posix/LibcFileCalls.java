package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/** Calls on files through the C library. */
class LibcFileCalls implements FileCalls {
  // These go by number, since not every C library has a function for them.
  private static final int STATX = Libc.IS_X86 ? 332 : 291;
  private static final int GETDENTS = Libc.IS_X86 ? 217 : 61;
  private static final int MKNODAT = Libc.IS_X86 ? 259 : 33;

  private static final int WORKING_FOLDER = -100;
  private static final int NO_FOLLOW = 0x100;
  private static final int EMPTY_PATH = 0x1000;
  private static final int BASIC_STATUS = 0x7FF;
  private static final int STATUS_SIZE = 256;
  private static final int PATH_SIZE = 4096;
  private static final int ENTRY_LENGTH_OFFSET = 16;
  private static final int ENTRY_NAME_OFFSET = 19;
  private static final int ACCOUNT_SIZE = 64;
  private static final int ACCOUNT_ID_OFFSET = 16;
  private static final int ACCOUNT_HOME_OFFSET = 32;

  @Override
  public FileStatus status(String path, boolean followsLink) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      return status(call, WORKING_FOLDER, path, followsLink ? 0 : NO_FOLLOW);
    }
  }

  /** The offsets are those of {@code struct statx}. */
  private static FileStatus status(LibcCall call, int start, String path, int flags)
      throws IOException {
    int at = call.reserve(STATUS_SIZE);
    call.check(
        Libc.SYSCALL, STATX, start, call.string(path), flags, BASIC_STATUS, call.address(at));
    ByteBuffer memory = call.memory;
    return new FileStatus(
        device(memory, at + 136),
        memory.getLong(at + 32),
        memory.getChar(at + 28),
        unsigned(memory, at + 16),
        unsigned(memory, at + 20),
        unsigned(memory, at + 24),
        memory.getLong(at + 40),
        memory.getLong(at + 48),
        unsigned(memory, at + 4),
        memory.getLong(at + 64),
        memory.getLong(at + 112),
        memory.getLong(at + 96),
        device(memory, at + 128));
  }

  private static long unsigned(ByteBuffer memory, int at) {
    return Integer.toUnsignedLong(memory.getInt(at));
  }

  private static long device(ByteBuffer memory, int at) {
    long major = unsigned(memory, at);
    long minor = unsigned(memory, at + Integer.BYTES);
    return (major & 0xFFF) << 8 | (major & ~0xFFF) << 32 | (minor & 0xFF) | (minor & ~0xFF) << 12;
  }

  @Override
  public boolean allows(String path, Access access) {
    int bit =
        switch (access) {
          case EXIST -> 0;
          case EXECUTE -> 1;
          case WRITE -> 2;
          case READ -> 4;
        };
    try (LibcCall call = LibcCall.begin()) {
      return (int) call.invoke(Libc.ACCESS, call.string(path), bit) == 0;
    } catch (IOException tooLong) {
      return false;
    }
  }

  @Override
  public List<String> list(String folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (Descriptor open = open(folder + "/", Descriptor.READ_ONLY, 0);
        LibcCall call = LibcCall.begin()) {
      int size = LibcCall.TRANSFER_SIZE;
      int table = call.reserve(size);
      int count;
      do {
        count = call.check(Libc.SYSCALL, GETDENTS, open.number(), call.address(table), size);
        for (int at = table; at < table + count; ) {
          String name = call.stringAt(at + ENTRY_NAME_OFFSET);
          if (!name.equals(".") && !name.equals("..")) {
            names.add(name);
          }
          at += call.memory.getChar(at + ENTRY_LENGTH_OFFSET);
        }
      } while (count > 0);
    }
    return names;
  }

  @Override
  public Descriptor open(String path, int flags, int permissions) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int number =
          call.check(Libc.OPEN, call.string(path), flags | Descriptor.CLOSE_ON_EXEC, permissions);
      boolean regular = status(call, number, "", EMPTY_PATH).kind() == FileStatus.FILE;
      return new LibcDescriptor(number, regular, (flags & Descriptor.NON_BLOCKING) == 0);
    }
  }

  @Override
  public String readLink(String path) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int content = call.reserve(PATH_SIZE + 1);
      int length = call.check(Libc.READLINK, call.string(path), call.address(content), PATH_SIZE);
      call.memory.put(content + length, (byte) 0);
      return call.stringAt(content);
    }
  }

  @Override
  public String realPath(String path) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int real = call.reserve(PATH_SIZE);
      if (call.invoke(Libc.REALPATH, call.string(path), call.address(real)) == 0) {
        throw call.errno().exception();
      }
      return call.stringAt(real);
    }
  }

  private static void onPath(Libc function, String path, long first, long second)
      throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      call.check(function, call.string(path), first, second);
    }
  }

  private static void onPaths(Libc function, String first, String second) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      call.check(function, call.string(first), call.string(second));
    }
  }

  @Override
  public void makeDirectory(String path, int permissions) throws IOException {
    onPath(Libc.MKDIR, path, permissions, 0);
  }

  @Override
  public void makeHardLink(String existing, String path) throws IOException {
    onPaths(Libc.LINK, existing, path);
  }

  @Override
  public void makeSymbolicLink(String content, String path) throws IOException {
    onPaths(Libc.SYMLINK, content, path);
  }

  @Override
  public void copy(String from, FileStatus status, String to) throws IOException {
    if (status.kind() != FileStatus.FILE) {
      try (LibcCall call = LibcCall.begin()) {
        long name = call.string(to);
        call.check(
            Libc.SYSCALL, MKNODAT, WORKING_FOLDER, name, status.mode(), status.specialDevice());
      }
      return;
    }
    int creation = Descriptor.WRITE_ONLY | Descriptor.CREATE | Descriptor.EXCLUSIVE;
    try (Descriptor source = open(from, Descriptor.READ_ONLY, 0);
        Descriptor target = open(to, creation, status.permissions())) {
      byte[] chunk = new byte[Math.clamp(status.size(), PATH_SIZE, LibcCall.TRANSFER_SIZE)];
      try {
        for (int count = 0; count >= 0; count = source.read(chunk, 0, chunk.length)) {
          target.writeAll(chunk, 0, count);
        }
      } catch (IOException failure) {
        remove(to);
        throw failure;
      }
    }
  }

  @Override
  public void remove(String path) throws IOException {
    onPath(Libc.REMOVE, path, 0, 0);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    onPaths(Libc.RENAME, from, to);
  }

  @Override
  public void setPermissions(String path, int permissions) throws IOException {
    onPath(Libc.CHMOD, path, permissions, 0);
  }

  @Override
  public void setTimes(String path, long accessed, long modified) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int times = call.reserve(2 * Long.BYTES);
      call.memory.putLong(times, accessed).putLong(times + Long.BYTES, modified);
      call.check(Libc.UTIME, call.string(path), call.address(times));
    }
  }

  /** The offset of a user's or group's record, or 0 if there is none. */
  private static int account(LibcCall call, Libc function, long key) throws IOException {
    int entry = call.reserve(ACCOUNT_SIZE);
    int found = call.reserve(Long.BYTES);
    int size = LibcCall.TRANSFER_SIZE;
    long strings = call.address(call.reserve(size));
    call.invoke(function, key, call.address(entry), strings, size, call.address(found));
    return call.memory.getLong(found) == 0 ? 0 : entry;
  }

  @Override
  public String owner(String path, boolean group) throws IOException {
    FileStatus status = status(path, true);
    long id = group ? status.group() : status.user();
    try (LibcCall call = LibcCall.begin()) {
      int entry = account(call, group ? Libc.GETGRGID_R : Libc.GETPWUID_R, id);
      return entry == 0 ? Long.toString(id) : call.stringBehind(entry);
    }
  }

  @Override
  public boolean setOwner(String path, boolean group, String name) throws IOException {
    long id;
    if (Text.of(name).asNumberOrNull() instanceof Int number) {
      id = number.value;
    } else {
      try (LibcCall call = LibcCall.begin()) {
        int entry = account(call, group ? Libc.GETGRNAM_R : Libc.GETPWNAM_R, call.string(name));
        if (entry == 0) {
          return false;
        }
        id = unsigned(call.memory, entry + ACCOUNT_ID_OFFSET);
      }
    }
    onPath(Libc.CHOWN, path, group ? -1 : id, group ? id : -1);
    return true;
  }

  @Override
  public long userId() {
    try (LibcCall call = LibcCall.begin()) {
      return Integer.toUnsignedLong((int) call.invoke(Libc.GETEUID));
    }
  }

  @Override
  public @Nullable String homeOf(String user) {
    try (LibcCall call = LibcCall.begin()) {
      int entry = account(call, Libc.GETPWNAM_R, call.string(user));
      return entry == 0 ? null : call.stringBehind(entry + ACCOUNT_HOME_OFFSET);
    } catch (IOException tooLong) {
      return null;
    }
  }
}
