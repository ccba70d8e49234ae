package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Moves bytes for a channel. A failure is an {@link IOException}, or a {@link ScriptError} where
 * the driver has its own message.
 */
public abstract class Driver {
  public static final int READ = 1;
  public static final int WRITE = 2;

  /** What {@link #read} returns at the end of the input. */
  public static final int END = -1;

  /** Where an offset is counted from. */
  public enum Whence {
    START(Descriptor.START),
    CURRENT(Descriptor.CURRENT),
    END(Descriptor.END);

    final int number;

    Whence(int number) {
      this.number = number;
    }
  }

  private @Nullable Channel channel;

  protected Driver() {}

  final void attach(Channel owner) {
    channel = owner;
  }

  protected final Channel channel() {
    return Objects.requireNonNull(channel);
  }

  /** Reads some bytes and returns their count, {@link #END}, or 0 if it would have to wait. */
  public int read(byte[] bytes, int start, int length) throws IOException {
    throw Errno.EBADF.exception();
  }

  /** Writes some bytes and returns their count, or 0 if it would have to wait. */
  public int write(byte[] bytes, int start, int length) throws IOException {
    throw Errno.EBADF.exception();
  }

  /** Passes on what the driver itself holds back, when the script asks for a flush. */
  public void flush() throws IOException {}

  public abstract void close() throws IOException;

  public boolean canCloseHalf() {
    return false;
  }

  public void closeHalf(int direction) throws IOException {
    throw Errno.EINVAL.exception();
  }

  public boolean canSeek() {
    return false;
  }

  /** Moves, and returns the new position. */
  public long seek(long offset, Whence whence) throws IOException {
    throw Errno.ESPIPE.exception();
  }

  public void truncate(long length) throws IOException {
    throw Errno.EINVAL.exception();
  }

  public void setBlocking(boolean blocking) throws IOException {}

  /** Says which directions the channel wants to hear of, through {@link Channel#signal}. */
  public void watch(int directions) {}

  /** Sees what was signalled before the handlers do, and returns the part that is for them. */
  public int filter(int signalled) {
    return signalled;
  }

  /** The directions that are known to be ready now, with no signal needed. */
  public int ready() {
    return READ | WRITE;
  }

  /** Whether using it may run a script. */
  public boolean runsScripts() {
    return false;
  }

  /** Whether another thread's family may take it over. */
  public boolean canMove() {
    return false;
  }

  /** Lets go of its family's event loop, before a move. */
  public void leaveLoop() throws IOException {}

  /** Starts to use the event loop of the family to which it has moved. */
  public void joinLoop() {}

  /** Whether it is a plain file, which never makes a script wait. */
  public boolean isStorage() {
    return false;
  }

  /** The driver's own options and their values, in turn. */
  public List<Value> options() {
    return List.of();
  }

  /** The value of one of the driver's own options, or null if there is no such. */
  public @Nullable Value option(String name) {
    return null;
  }

  /** Sets one of the driver's own options, and says whether there is such. */
  public boolean setOption(String name, Value value) {
    return false;
  }

  /** The names of its own options, for the error that lists them all. */
  public List<String> optionNames() {
    return List.of();
  }

  /** The processes at its other end. */
  public ListValue processIds() {
    return ListValue.EMPTY;
  }

  /** The terminal or serial line that it leads to, if any. */
  public @Nullable Terminal terminal() {
    return null;
  }

  /** The descriptor to give a child process for one direction, or {@link Descriptor#NONE}. */
  public int descriptor(int direction) throws IOException {
    return Descriptor.NONE;
  }

  /** How the JDK can give a child process this very file in one direction, if it can. */
  public ProcessBuilder.@Nullable Redirect redirect(int direction) throws IOException {
    return null;
  }

  /** A stream that another thread may read, even after the channel is closed, if there can be. */
  public @Nullable InputStream lendInput() throws IOException {
    return null;
  }

  /**
   * Whether a thread that waits on a lent stream can be interrupted with no harm to the channel.
   */
  public boolean canInterruptBorrower() {
    return false;
  }

  /** As {@link #lendInput}, for writing. */
  public @Nullable OutputStream lendOutput() throws IOException {
    return null;
  }
}
