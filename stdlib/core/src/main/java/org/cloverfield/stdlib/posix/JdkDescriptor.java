package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file or device that the JDK opened. */
final class JdkDescriptor extends Descriptor {
  // The JDK copies each transfer through a native buffer of the same size, which it keeps.
  private static final int LARGEST_TRANSFER = 1 << 18;
  private static final int OWNER_READS = 0400;

  private final Path path;
  private final FileChannel file;
  private final boolean regular;
  private final boolean appendsByHand;
  private boolean childAppends;

  JdkDescriptor(Path path, int flags, int permissions) throws IOException {
    int access = flags & ACCESS_MASK;
    boolean creates = (flags & CREATE) != 0;
    boolean exclusive = (flags & EXCLUSIVE) != 0;
    // Java has no way to both read and append.
    appendsByHand = (flags & APPEND) != 0 && (access != WRITE_ONLY || (flags & TRUNCATE) != 0);
    Set<OpenOption> options = new HashSet<>();
    if (access != WRITE_ONLY) {
      options.add(StandardOpenOption.READ);
    }
    if (access != READ_ONLY || (creates && (exclusive || !Files.exists(path)))) {
      options.add(StandardOpenOption.WRITE);
    }
    if ((flags & APPEND) != 0 && !appendsByHand) {
      options.add(StandardOpenOption.APPEND);
    }
    if (creates) {
      options.add(exclusive ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
    }
    if ((flags & TRUNCATE) != 0) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    this.path = path;
    file =
        FileChannel.open(path, options, PosixFilePermissions.asFileAttribute(toSet(permissions)));
    regular = Files.isRegularFile(path);
  }

  static Set<PosixFilePermission> toSet(int mode) {
    Set<PosixFilePermission> set = EnumSet.noneOf(PosixFilePermission.class);
    int bit = OWNER_READS;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        set.add(permission);
      }
      bit >>= 1;
    }
    return set;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    catchUp();
    return file.read(ByteBuffer.wrap(bytes, start, Math.min(length, LARGEST_TRANSFER)));
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    if ((appendsByHand || childAppends) && regular) {
      file.position(file.size());
    }
    return file.write(ByteBuffer.wrap(bytes, start, Math.min(length, LARGEST_TRANSFER)));
  }

  /** Moves past what a child process has written, as if it had shared this position. */
  private void catchUp() throws IOException {
    if (childAppends) {
      childAppends = false;
      file.position(file.size());
    }
  }

  @Override
  public boolean isStorage() {
    return regular;
  }

  @Override
  public boolean canSeek() {
    return regular || FilePositions.hasPosition(file);
  }

  @Override
  public long seek(long offset, int whence) throws IOException {
    catchUp();
    return FilePositions.seek(file, offset, whence);
  }

  @Override
  public void truncate(long length) throws IOException {
    FilePositions.truncate(file, length);
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(boolean writes) throws IOException {
    // Given the file itself, a child can go on writing after this process has ended.
    catchUp();
    if (writes && regular && file.position() == file.size() && isStillAtPath()) {
      childAppends = true;
      return ProcessBuilder.Redirect.appendTo(path.toFile());
    }
    return null;
  }

  private boolean isStillAtPath() throws IOException {
    return Files.isWritable(path) && Files.size(path) == file.size();
  }

  @Override
  protected void release() throws IOException {
    file.close();
  }
}
