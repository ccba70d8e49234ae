package org.cloverfield.stdlib.encoding;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;

/** An encoding that one of Java's charsets converts. */
final class CharsetEncoding extends Encoding {
  private static final int CHUNK = 4096;

  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder;

  CharsetEncoding(String name, Charset charset) {
    super(name);
    decoder = charset.newDecoder();
    encoder =
        charset
            .newEncoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
    byte[] questionMark = {'?'};
    if (encoder.isLegalReplacement(questionMark)) {
      encoder.replaceWith(questionMark);
    }
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    ByteBuffer in = ByteBuffer.wrap(bytes, start, end - start);
    CharBuffer chars = CharBuffer.allocate(Math.min(CHUNK, end - start) + 2);
    int wanted = limit;
    while (wanted > 0 && in.hasRemaining()) {
      chars.clear().limit(Math.min(wanted, chars.capacity()));
      CoderResult result = decoder.decode(in, chars, false);
      if (result.isOverflow() && chars.position() == 0) {
        result = decoder.decode(in, chars.limit(2), false);
      }
      out.append(chars.array(), 0, chars.position());
      wanted -= Character.codePointCount(chars.array(), 0, chars.position());
      if (result.isUnderflow() && !complete) {
        break;
      }
      if (!result.isOverflow() && wanted > 0 && in.hasRemaining()) {
        out.append((char) (in.get() & 0xFF));
        wanted--;
      }
    }
    return in.position();
  }

  @Override
  public byte[] encode(String text) {
    CharBuffer in = CharBuffer.wrap(text);
    ByteBuffer chunk = ByteBuffer.allocate(Math.min(CHUNK, text.length()) + 16);
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    CoderResult result;
    do {
      result = encoder.encode(in, chunk.clear(), false);
      out.write(chunk.array(), 0, chunk.position());
    } while (result.isOverflow());
    if (in.hasRemaining()) {
      out.writeBytes(encoder.replacement());
    }
    return out.toByteArray();
  }

  @Override
  public byte[] finish() {
    ByteBuffer tail = ByteBuffer.allocate(16);
    encoder.encode(CharBuffer.allocate(0), tail, true);
    encoder.flush(tail);
    encoder.reset();
    return Arrays.copyOf(tail.array(), tail.position());
  }
}
