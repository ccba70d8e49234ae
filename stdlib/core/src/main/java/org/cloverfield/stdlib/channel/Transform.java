package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.List;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A driver that is stacked on another. All that it does not override passes through. */
public abstract class Transform extends Driver {
  private final Driver below;
  private final ByteQueue unread = new ByteQueue();
  private final ByteQueue unwritten = new ByteQueue();

  protected Transform(Channel channel) {
    below = channel.driver();
  }

  protected final Driver below() {
    return below;
  }

  /** Bytes that have come from below and that the transformation has not taken yet. */
  protected final ByteQueue unread() {
    return unread;
  }

  protected final int readBelow(byte[] bytes, int start, int length) throws IOException {
    return unread.isEmpty() ? below.read(bytes, start, length) : unread.take(bytes, start, length);
  }

  /** Takes all the bytes. Those that cannot be written yet wait for {@link #drain}. */
  protected final void writeBelow(byte[] bytes, int start, int length) throws IOException {
    unwritten.add(bytes, start, length);
    drain();
  }

  /** Writes what had to wait, here and below, and says whether all is gone. */
  protected final boolean drain() throws IOException {
    return unwritten.writeTo(below, unwritten.size())
        && (!(below instanceof Transform lower) || lower.drain());
  }

  /** Ends the transformation: writes its last bytes, and frees what it holds. */
  protected abstract void finish() throws IOException;

  /** Whether it holds input that a read would return without the help of the driver below. */
  protected abstract boolean hasInput();

  @Override
  public final void close() throws IOException {
    try {
      finish();
    } finally {
      below.close();
    }
  }

  @Override
  public void flush() throws IOException {
    below.flush();
  }

  @Override
  public void setBlocking(boolean blocking) throws IOException {
    below.setBlocking(blocking);
  }

  @Override
  public void watch(int directions) {
    below.watch(directions);
  }

  @Override
  public int filter(int signalled) {
    return below.filter(signalled);
  }

  @Override
  public int ready() {
    return below.ready() | (hasInput() || !unread.isEmpty() ? READ : 0);
  }

  @Override
  public boolean runsScripts() {
    return below.runsScripts();
  }

  @Override
  public boolean canMove() {
    return below.canMove() && !runsScripts();
  }

  @Override
  public void leaveLoop() throws IOException {
    below.leaveLoop();
  }

  @Override
  public void joinLoop() {
    below.joinLoop();
  }

  @Override
  public List<Value> options() {
    return below.options();
  }

  @Override
  public @Nullable Value option(String name) {
    return below.option(name);
  }

  @Override
  public boolean setOption(String name, Value value) {
    return below.setOption(name, value);
  }

  @Override
  public List<String> optionNames() {
    return below.optionNames();
  }
}
