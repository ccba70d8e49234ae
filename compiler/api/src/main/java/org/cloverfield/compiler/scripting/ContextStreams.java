package org.cloverfield.compiler.scripting;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Streams of UTF-8 on whichever reader or writer the script's context has now. */
final class ContextStreams {
  private ContextStreams() {}

  static OutputStream writingTo(Supplier<@Nullable Writer> target) {
    CharsetDecoder decoder =
        StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    return new OutputStream() {
      /** The start of a character whose other bytes are still to come. */
      private ByteBuffer rest = ByteBuffer.allocate(0);

      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        rest =
            ByteBuffer.allocate(rest.remaining() + length)
                .put(rest)
                .put(bytes, start, length)
                .flip();
        CharBuffer text = CharBuffer.allocate(rest.remaining());
        decoder.decode(rest, text, false);
        Writer writer = target.get();
        if (writer != null) {
          writer.write(text.array(), 0, text.position());
          writer.flush();
        }
      }
    };
  }

  static InputStream readingFrom(Supplier<@Nullable Reader> source) {
    return new InputStream() {
      private ByteBuffer rest = ByteBuffer.allocate(0);

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        if (length > 0 && !rest.hasRemaining()) {
          rest = StandardCharsets.UTF_8.encode(line(source.get()));
        }
        int count = Math.min(length, rest.remaining());
        rest.get(bytes, start, count);
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /** No more than a line is read ahead, since the next script may have another reader. */
  private static String line(@Nullable Reader reader) throws IOException {
    StringBuilder line = new StringBuilder();
    int next = 0;
    while (reader != null && next != '\n' && (next = reader.read()) >= 0) {
      line.append((char) next);
    }
    return line.toString();
  }
}
