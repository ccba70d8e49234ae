package org.cloverfield.tools.debug;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Sends the UTF-8 that is written to it on as text. A character may be split between writes. */
final class OutputEvents extends OutputStream {
  private final Consumer<String> sink;
  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  OutputEvents(Consumer<String> sink) {
    this.sink = sink;
  }

  @Override
  public void write(int one) {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int start, int length) {
    unfinished =
        ByteBuffer.allocate(unfinished.remaining() + length)
            .put(unfinished)
            .put(bytes, start, length)
            .flip();
    CharBuffer text = CharBuffer.allocate(unfinished.remaining());
    decoder.decode(unfinished, text, false);
    if (text.position() > 0) {
      sink.accept(text.flip().toString());
    }
  }
}
