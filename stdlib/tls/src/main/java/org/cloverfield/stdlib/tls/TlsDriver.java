package org.cloverfield.stdlib.tls;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.Transform;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/**
 * TLS on the driver below.
 *
 * <p>The handshake goes on whenever the channel is used or watched. Until it is over, nothing is
 * read or written for the script, and the events from below are kept from its handlers. A failure
 * is final: every later use reports it.
 */
final class TlsDriver extends Transform {
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private final TlsOptions options;
  private final Observer observer;
  private final SSLEngine engine;

  // Each buffer is kept ready to be read from.
  private ByteBuffer received = NOTHING;
  private ByteBuffer plain = NOTHING;
  private ByteBuffer sealed = NOTHING;

  private @Nullable SSLSession session;
  private @Nullable String failure;
  private boolean begun;
  private boolean handshaking;
  private boolean starved = true;
  private boolean ended;
  private boolean finished;
  private boolean unstacking;
  private boolean blocking;
  private int watched;

  TlsDriver(Interp interp, Channel channel, TlsOptions options) throws GeneralSecurityException {
    super(channel);
    this.options = options;
    observer = new Observer(interp, channel.name(), options.value("-command"));
    engine = Engines.create(interp, channel, options, observer);
    blocking = channel.isBlocking();
  }

  TlsOptions importOptions() {
    return options;
  }

  Value status(boolean local) {
    return ListValue.ofStrings(
        session == null ? List.of("sbits", "0") : Status.of(engine, session, local));
  }

  /** Goes as far as it can, and says whether the handshake is over. */
  boolean handshake() {
    if (session == null && failure == null && !handshaking) {
      handshaking = true; // The observer may use the channel.
      try {
        negotiate();
      } catch (IOException cause) {
        fail("handshake failed: ", cause);
      } finally {
        handshaking = false;
      }
      watch(watched);
    }
    if (failure != null) {
      throw new ScriptError(failure, "TLS", session == null ? "HANDSHAKE" : "RECORD");
    }
    return session != null;
  }

  private void negotiate() throws IOException {
    if (!begun) {
      begun = true;
      observer.tell("info", "handshake", "start", "before SSL initialization");
      engine.beginHandshake();
    }
    while (true) {
      answer();
      if (!sendSealed()) {
        return;
      }
      if (engine.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING && !ended) {
        session = engine.getSession();
        observer.tell("info", "handshake", "done", "SSL negotiation finished successfully");
        return;
      }
      if (ended) {
        throw new SSLException("the peer closed the connection");
      }
      if (!unwrap() && !ended) {
        return;
      }
    }
  }

  /** Does what the engine asks for that needs no input. */
  private void answer() throws SSLException {
    while (true) {
      if (engine.getDelegatedTask() instanceof Runnable task) {
        task.run();
      } else if (engine.getHandshakeStatus() != HandshakeStatus.NEED_WRAP
          || wrap(NOTHING).getStatus() == SSLEngineResult.Status.CLOSED) {
        return;
      }
    }
  }

  /** Turns a buffer to be written to, with room for one more record. */
  private ByteBuffer withRoom(ByteBuffer buffer) {
    int needed = buffer.remaining() + engine.getSession().getPacketBufferSize();
    return buffer.capacity() >= needed ? buffer.compact() : ByteBuffer.allocate(needed).put(buffer);
  }

  private SSLEngineResult wrap(ByteBuffer source) throws SSLException {
    sealed = withRoom(sealed);
    try {
      return engine.wrap(source, sealed);
    } finally {
      sealed.flip();
    }
  }

  /**
   * Writes the protocol's own records, and says whether all are gone. They are not left to {@link
   * #writeBelow}, since closing the channel would then wait for a peer that never answered.
   */
  private boolean sendSealed() throws IOException {
    while (sealed.hasRemaining()) {
      int count =
          drain() ? below().write(sealed.array(), sealed.position(), sealed.remaining()) : 0;
      if (count == 0) {
        return false;
      }
      sealed.position(sealed.position() + count);
    }
    return true;
  }

  private void sendLastWords() {
    try {
      engine.closeOutbound();
      answer();
      sendSealed();
    } catch (IOException peerHasLeft) {
      // There is nobody to tell.
    }
  }

  /** Takes in one record, and says whether there was one. */
  private boolean unwrap() throws IOException {
    while (!starved || receive()) {
      SSLEngineResult result;
      plain = withRoom(plain);
      try {
        result = engine.unwrap(received, plain);
      } finally {
        plain.flip();
      }
      boolean partial = result.getStatus() == SSLEngineResult.Status.BUFFER_UNDERFLOW;
      starved = partial || !received.hasRemaining();
      ended = result.getStatus() == SSLEngineResult.Status.CLOSED;
      if (!partial) {
        return true;
      }
    }
    return false;
  }

  private boolean receive() throws IOException {
    received = withRoom(received);
    int count;
    try {
      count = readBelow(received.array(), received.position(), received.remaining());
      received.position(received.position() + Math.max(count, 0));
    } finally {
      received.flip();
    }
    ended = count == END;
    if (ended && received.hasRemaining()) {
      throw new SSLException("the connection ended within a record");
    }
    return count > 0;
  }

  /** Takes in records until there is something for the script, or no more has come. */
  private void decrypt() {
    try {
      while (!plain.hasRemaining() && !ended && unwrap()) {
        if (!ended && engine.getHandshakeStatus() != HandshakeStatus.NOT_HANDSHAKING) {
          answer();
          queueSealed();
        }
      }
    } catch (IOException cause) {
      fail("error reading \"" + channel().name() + "\": ", cause);
    }
  }

  private void fail(String context, IOException cause) {
    failure = context + Status.describe(cause);
    sendLastWords();
    observer.tell("error", Status.describe(cause));
  }

  private void queueSealed() throws IOException {
    int start = sealed.position();
    sealed.position(sealed.limit());
    writeBelow(sealed.array(), start, sealed.limit() - start);
  }

  @Override
  public int read(byte[] bytes, int start, int length) {
    if (handshake()) {
      decrypt();
    }
    if (!handshake()) {
      return 0;
    }
    int count = Math.min(length, plain.remaining());
    plain.get(bytes, start, count);
    return count == 0 && ended ? END : count;
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    if (!handshake() || !drain()) {
      return 0;
    }
    ByteBuffer source = ByteBuffer.wrap(bytes, start, length);
    while (source.position() == start && length > 0) {
      SSLEngineResult result = wrap(source);
      if (result.getStatus() == SSLEngineResult.Status.CLOSED) {
        throw Errno.EPIPE.exception();
      }
      answer();
      queueSealed();
      // In a second handshake, the engine may have to hear from the peer first.
      if (result.bytesProduced() == 0 && !unwrap()) {
        break;
      }
    }
    return source.position() - start;
  }

  @Override
  public void setBlocking(boolean waits) throws IOException {
    super.setBlocking(waits);
    blocking = waits;
  }

  @Override
  public void watch(int directions) {
    watched = directions;
    if (!finished) {
      int needed = !begun || sealed.hasRemaining() ? WRITE : READ;
      super.watch(directions == 0 || session != null ? directions : needed);
    }
  }

  @Override
  public int filter(int signalled) {
    int passed = super.filter(signalled);
    if (watched == 0 || finished || failure != null) {
      return passed;
    }
    boolean wasEstablished = session != null;
    try {
      below().setBlocking(false);
      try {
        if (handshake() && (watched & READ) != 0) {
          decrypt();
        }
      } finally {
        below().setBlocking(blocking);
      }
    } catch (IOException | ScriptError cause) {
      // The handlers are called, and their next use of the channel reports it.
      failure = Objects.requireNonNullElse(failure, String.valueOf(cause.getMessage()));
    }
    return wasEstablished ? passed & WRITE : 0;
  }

  @Override
  public int ready() {
    return failure != null ? READ | WRITE : super.ready();
  }

  @Override
  protected boolean hasInput() {
    return plain.hasRemaining() || ended || (!starved && !sealed.hasRemaining());
  }

  @Override
  public boolean runsScripts() {
    return (session == null && observer.isPresent()) || super.runsScripts();
  }

  @Override
  public boolean canMove() {
    return !observer.isPresent() && super.canMove();
  }

  /** Leaves the connection open and in the clear, with no word to the peer. */
  void unstack() throws IOException {
    unstacking = true;
    channel().pop();
    below().watch(watched);
  }

  @Override
  protected void finish() {
    if (!finished && !unstacking && session != null && failure == null) {
      sendLastWords();
    }
    finished = true;
    byte[] rest = unread().takeAll();
    unread().add(received.array(), received.position(), received.remaining());
    unread().add(rest);
    received = NOTHING;
  }
}
