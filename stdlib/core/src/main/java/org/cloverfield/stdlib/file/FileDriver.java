package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.cloverfield.stdlib.channel.Conduit;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.FilePositions;
import org.cloverfield.stdlib.channel.LentStreams;
import org.jspecify.annotations.Nullable;

/** A file or device. It stays open until the channel and every borrower have closed it. */
final class FileDriver extends Driver {
  // The JDK copies each transfer through a native buffer of the same size, which it keeps.
  private static final int LARGEST_TRANSFER = 1 << 18;

  private final Path path;
  private final FileChannel file;
  private final boolean regular;
  private final boolean seekable;
  private final boolean appendsByHand;
  private final AtomicInteger users = new AtomicInteger(1);
  private @Nullable Conduit ahead;
  private boolean blocking = true;
  private boolean childAppends;

  FileDriver(Path path, OpenMode mode, int permissions) throws IOException {
    boolean writes = (mode.directions() & WRITE) != 0;
    // Java has no way to both read and append.
    appendsByHand = mode.append() && (mode.directions() != WRITE || mode.truncate());
    Set<OpenOption> options = new HashSet<>();
    if ((mode.directions() & READ) != 0) {
      options.add(StandardOpenOption.READ);
    }
    if (writes || (mode.create() && (mode.exclusive() || !Files.exists(path)))) {
      options.add(StandardOpenOption.WRITE);
    }
    if (mode.append() && !appendsByHand) {
      options.add(StandardOpenOption.APPEND);
    }
    if (mode.create()) {
      options.add(mode.exclusive() ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
    }
    if (mode.truncate()) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    this.path = path;
    file =
        FileChannel.open(
            path, options, PosixFilePermissions.asFileAttribute(Permissions.toSet(permissions)));
    regular = Files.isRegularFile(path);
    seekable = regular || FilePositions.hasPosition(file);
    if (mode.startsAtEnd() && regular) {
      file.position(file.size());
    }
  }

  /** Reads a pipe or terminal in a thread, so that a script need not wait for it. */
  private Conduit ahead() {
    if (ahead == null) {
      ahead = new Conduit();
      ahead.watchReader(channel());
      ahead.fillFrom(Channels.newInputStream(file));
    }
    return ahead;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    if (ahead != null || (!blocking && !seekable)) {
      return ahead().read(bytes, start, length, blocking);
    }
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
  public void setBlocking(boolean waits) {
    blocking = waits;
  }

  @Override
  public void watch(int directions) {
    if (!seekable && (directions & READ) != 0) {
      ahead();
    }
  }

  @Override
  public int ready() {
    return seekable || (ahead != null && ahead.canRead()) ? READ | WRITE : WRITE;
  }

  @Override
  public boolean isStorage() {
    return regular;
  }

  @Override
  public boolean canSeek() {
    return seekable;
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    catchUp();
    return FilePositions.seek(file, offset, whence);
  }

  @Override
  public void truncate(long length) throws IOException {
    long position = file.position();
    if (length > file.size()) {
      file.write(ByteBuffer.allocate(1), length - 1);
    }
    file.truncate(length).position(position);
  }

  @Override
  public void close() throws IOException {
    if (users.decrementAndGet() == 0) {
      if (ahead != null) {
        ahead.closeReader();
      }
      file.close();
    }
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(int direction) throws IOException {
    // Given the file itself, a child can go on writing after this process has ended.
    catchUp();
    if (direction == WRITE && regular && file.position() == file.size() && isStillAtPath()) {
      childAppends = true;
      return ProcessBuilder.Redirect.appendTo(path.toFile());
    }
    return null;
  }

  private boolean isStillAtPath() throws IOException {
    return Files.isWritable(path) && Files.size(path) == file.size();
  }

  @Override
  public InputStream lendInput() {
    users.incrementAndGet();
    return LentStreams.input(Channels.newInputStream(file), this::close);
  }

  @Override
  public OutputStream lendOutput() {
    users.incrementAndGet();
    return LentStreams.output(Channels.newOutputStream(file), this::close);
  }
}
