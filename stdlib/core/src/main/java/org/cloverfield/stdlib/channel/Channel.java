package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/**
 * An open channel: a stack of drivers under one {@link Input} and one {@link Output}.
 *
 * <p>It stays open while any interpreter's {@link ChannelTable} holds it. A non-blocking channel
 * that is closed with output still to write lingers until the event loop has written it.
 */
public final class Channel {
  static final int BULK_SIZE = 1 << 16;
  private static final int DEFAULT_BUFFER_SIZE = 4096;

  final Input input = new Input(this);
  final Output output = new Output(this);
  Encoding encoding;
  int bufferSize = DEFAULT_BUFFER_SIZE;
  boolean bufferSizeChosen;
  int holders;
  String name;

  /** The directions that a background copy has taken. */
  int busy;

  /** What the output translation {@code auto} means here. */
  Translation nativeLineEnd = Translation.LF;

  private StandardChannels family;

  /** Null between two families. Work that was posted before a move must look at this first. */
  private volatile @Nullable Interp owner;

  private Driver driver;
  private int directions;
  private boolean blocking = true;
  private boolean closed;
  private @Nullable ChannelEvents events;
  private @Nullable Exception unreported;

  Channel(StandardChannels family, String name, Driver driver, int directions) {
    this.family = family;
    owner = family.root();
    this.name = name;
    this.driver = driver;
    this.directions = directions;
    encoding = SystemEncoding.of(family.root());
    driver.attach(this);
  }

  public String name() {
    return name;
  }

  public Interp root() {
    return family.root();
  }

  /** The top of the stack of drivers. */
  public Driver driver() {
    return driver;
  }

  /** The bottom of the stack of drivers. */
  public Driver device() {
    Driver lowest = driver;
    while (lowest instanceof Transform transform) {
      lowest = transform.below();
    }
    return lowest;
  }

  public Encoding encoding() {
    return encoding;
  }

  public int directions() {
    return directions;
  }

  public boolean isBlocking() {
    return blocking;
  }

  public boolean isClosed() {
    return closed;
  }

  public boolean isAtEnd() {
    return input.atEnd;
  }

  /** Throws unless the channel was opened for a direction. */
  public Channel require(int direction) {
    if ((directions & direction) == 0) {
      String use = direction == Driver.READ ? "reading" : "writing";
      throw new ScriptError("channel \"" + name + "\" wasn't opened for " + use);
    }
    return this;
  }

  public void useBinary() {
    encoding = Encoding.BINARY;
    input.translation = Translation.LF;
    output.translation = Translation.LF;
    input.eofChar = 0;
    output.eofChar = 0;
  }

  /** Lends the input's bytes as they are, and then puts the settings back. */
  public <T> T whileBinary(Supplier<T> reading) {
    Encoding earlierEncoding = encoding;
    Translation earlierTranslation = input.translation;
    int earlierEofChar = input.eofChar;
    encoding = Encoding.BINARY;
    input.translation = Translation.LF;
    input.eofChar = 0;
    try {
      return reading.get();
    } finally {
      encoding = earlierEncoding;
      input.translation = earlierTranslation;
      input.eofChar = earlierEofChar;
    }
  }

  /** Ends written lines as network protocols do. */
  public void useNetworkLineEnds() {
    nativeLineEnd = Translation.CRLF;
    output.translation = Translation.CRLF;
  }

  public void setBlocking(boolean waits) throws IOException {
    driver.setBlocking(waits);
    blocking = waits;
    input.blocked = false;
  }

  ChannelEvents events() {
    if (events == null) {
      events = new ChannelEvents(this);
    }
    return events;
  }

  /** Tells the channel that its driver is ready. The handlers run in the loop's next round. */
  public void signal(int ready) {
    events().signal(ready);
  }

  /** Runs the handlers for these directions at once. */
  public void dispatch(int ready) {
    events().dispatch(ready);
  }

  /** Asks the driver again what is ready. */
  public void updateEvents() {
    if (events != null) {
      events.update();
    }
  }

  /** Has the end of the program wait for a thread that carries this channel's output. */
  public void awaitAtExit(Thread carrier) {
    family.awaitAtExit(carrier);
  }

  void beforeWaiting() {
    if (blocking) {
      family.releaseOutput();
    }
  }

  /** Keeps a failure of background work for the next operation to report. */
  void failLater(Exception failure) {
    unreported = failure;
  }

  void reportEarlierFailure() throws IOException {
    Exception failure = unreported;
    unreported = null;
    if (failure instanceof IOException io) {
      throw io;
    }
    if (failure instanceof RuntimeException error) {
      throw error;
    }
  }

  void checkFree(int direction) throws IOException {
    if ((busy & direction) != 0) {
      throw Errno.EBUSY.exception();
    }
    if (unreported != null) {
      reportEarlierFailure();
    }
  }

  /** A file has one position, so what was written must reach it before a read. */
  private void turnToReading() throws IOException {
    if (!output.buffer.isEmpty() && driver.canSeek()) {
      output.flush();
    }
  }

  private void turnToWriting() throws IOException {
    if (!input.buffer.isEmpty() && driver.canSeek()) {
      int ahead = input.buffer.size();
      input.discard();
      driver.seek(-ahead, Driver.Whence.CURRENT);
    }
  }

  /** The next line, or null at the end or when a whole one has not come yet. */
  public @Nullable String readLine() throws IOException {
    checkFree(Driver.READ);
    turnToReading();
    try {
      return input.readLine();
    } finally {
      updateEvents();
    }
  }

  public Text read(int limit) throws IOException {
    checkFree(Driver.READ);
    Text text = take(limit, false);
    if (closed && !text.isEmpty()) {
      throw Errno.EINVAL.exception(); // Its own handler has closed it.
    }
    return text;
  }

  Text take(int limit, boolean eager) throws IOException {
    turnToReading();
    try {
      return input.read(limit, eager);
    } finally {
      updateEvents();
    }
  }

  public void write(Value text, boolean newline) throws IOException {
    checkFree(Driver.WRITE);
    put(text, newline);
  }

  /** Writes the whole characters with which an array of UTF-8 starts. */
  public void writeUtf8(byte[] bytes, int length) throws IOException {
    checkFree(Driver.WRITE);
    turnToWriting();
    output.writeUtf8(bytes, length);
  }

  void put(Value text, boolean newline) throws IOException {
    turnToWriting();
    output.write(text, newline);
  }

  public void flush() throws IOException {
    checkFree(Driver.WRITE);
    output.flush();
    driver.flush();
  }

  /** Writes all output, waiting for that even if the channel does not block. */
  void flushFully() throws IOException {
    if (blocking || (output.buffer.isEmpty() && !output.isStalled())) {
      output.flush();
      return;
    }
    setBlocking(true);
    try {
      output.flush();
    } finally {
      setBlocking(false);
    }
  }

  public void seek(long offset, Driver.Whence whence) throws IOException {
    checkFree(Driver.READ | Driver.WRITE);
    if (!driver.canSeek()) {
      throw Errno.EINVAL.exception();
    }
    int ahead = whence == Driver.Whence.CURRENT ? input.buffer.size() : 0;
    flushFully();
    driver.seek(offset - ahead, whence);
    input.discard();
    updateEvents();
  }

  /** The position, or -1 if the channel has none. */
  public long tell() {
    try {
      return driver.canSeek()
          ? driver.seek(0, Driver.Whence.CURRENT) - input.buffer.size() + output.buffer.size()
          : -1;
    } catch (IOException unseekable) {
      return -1;
    }
  }

  void truncate(long length) throws IOException {
    if ((directions & Driver.WRITE) == 0) {
      throw Errno.EINVAL.exception();
    }
    turnToWriting();
    flushFully();
    driver.truncate(length);
  }

  /** Puts the file's position where the script thinks it is, before a child process shares it. */
  public void settle() throws IOException {
    turnToWriting();
    flushFully();
  }

  /** Stacks a transformation, which gets the input that was read ahead. */
  public void push(Transform transform, int allowedDirections) throws IOException {
    flushFully();
    transform.attach(this);
    transform.unread().add(input.buffer.takeAll());
    input.discard();
    driver = transform;
    directions &= allowedDirections;
    updateEvents();
  }

  /** Removes the top transformation, and says whether there was one. */
  public boolean pop() throws IOException {
    if (!(driver instanceof Transform transform)) {
      return false;
    }
    try {
      flushFully();
      finishFully(transform);
    } finally {
      driver = transform.below();
      input.discard();
      input.buffer.add(transform.unread().takeAll());
      updateEvents();
    }
    return true;
  }

  private void finishFully(Transform transform) throws IOException {
    transform.finish();
    if (!transform.drain() && !blocking) {
      setBlocking(true);
      transform.drain();
      setBlocking(false);
    }
  }

  void closeHalf(int direction) throws IOException {
    directions &= ~direction;
    try {
      if (direction == Driver.WRITE) {
        flushFully();
      } else {
        input.discard();
      }
    } finally {
      driver.closeHalf(direction);
      updateEvents();
    }
  }

  boolean belongsTo(Interp root) {
    return owner == root;
  }

  /** Drops its handlers and leaves its family, with its buffers and settings as they are. */
  void leave() throws IOException {
    if (events != null) {
      events.channelClosed();
      events.stop();
      events = null;
    }
    driver.leaveLoop();
    family.disown(this);
    owner = null;
  }

  void join(StandardChannels newFamily) {
    family = newFamily;
    owner = family.root();
    family.adopt(this);
    driver.joinLoop();
    events().update();
  }

  /** Closes the channel. Only the last of its holders may. */
  void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    if (events != null) {
      events.channelClosed();
    }
    try {
      if ((directions & Driver.WRITE) != 0) {
        output.buffer.add(encoding.finish());
        if (output.eofChar != 0) {
          output.buffer.add((byte) output.eofChar);
        }
        output.flush();
      }
      reportEarlierFailure();
    } catch (IOException | ScriptError failure) {
      abandon();
      throw failure;
    }
    if (!output.isStalled()) {
      release();
    }
  }

  /** Closes the drivers after a failure, which is the one to report. */
  void abandon() {
    try {
      release();
    } catch (IOException | ScriptError later) {
      // The first failure says more.
    }
  }

  /** Closes the drivers, once there is no more to write. */
  void release() throws IOException {
    if (!family.forget(this)) {
      return;
    }
    if (events != null) {
      events.stop();
    }
    while (!blocking && driver instanceof Transform transform) {
      try {
        finishFully(transform);
      } finally {
        driver = transform.below();
      }
    }
    driver.close();
  }
}
