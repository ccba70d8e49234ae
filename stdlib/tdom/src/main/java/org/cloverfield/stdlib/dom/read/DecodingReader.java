package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Utf8Run;
import org.cloverfield.stdlib.encoding.Utf8Arrays;
import org.cloverfield.stdlib.encoding.Utf8Gatherer;

/**
 * Reads the bytes of an XML document in the encoding that they announce. It hands over all the text
 * before a bad byte first, so that the parser fails at the right line and column.
 */
public final class DecodingReader extends Reader {
  private static final int HEAD = 1024;
  private static final int STRETCH = 8;
  private static final int SHORT_RUNS_TOLERATED = 4;
  private static final Pattern DECLARATION =
      Pattern.compile("\\A<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"'>]*)[\"']");

  private static final Pattern WHOLE_DECLARATION = Pattern.compile("\\A<\\?xml\\s[^>]*\\?>");

  private final Supplier<byte[]> blocks;
  private final String encoding;
  private final CharsetDecoder decoder;
  private final CharsetDecoder ascii = StandardCharsets.US_ASCII.newDecoder();
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private final CharBuffer chars = CharBuffer.allocate(1 << 14).flip();
  private final boolean trusted;
  private boolean ended;
  private long taken;

  /** The supplier gives an empty block at the end. */
  public DecodingReader(Supplier<byte[]> blocks) {
    this.blocks = blocks;
    while (!ended && bytes.remaining() < HEAD) {
      fill();
    }
    byte[] head = Arrays.copyOf(bytes.array(), Math.min(bytes.limit(), HEAD));
    encoding = encodingOf(head);
    decoder = charset(encoding).newDecoder();
    trusted = false;
    bytes.position(markLength(latin1(head)));
  }

  /** For the blocks of a {@code Utf8Text}, whatever they announce. */
  DecodingReader(byte[][] wellFormed) {
    blocks = inTurn(wellFormed);
    encoding = StandardCharsets.UTF_8.name();
    decoder = StandardCharsets.UTF_8.newDecoder();
    trusted = true;
  }

  public static DecodingReader of(byte[] whole) {
    return new DecodingReader(inTurn(whole));
  }

  private static Supplier<byte[]> inTurn(byte[]... blocks) {
    Iterator<byte[]> rest = Arrays.asList(blocks).iterator();
    return () -> rest.hasNext() ? rest.next() : new byte[0];
  }

  public String encoding() {
    return encoding;
  }

  private static String latin1(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.ISO_8859_1);
  }

  /** The length of the byte-order mark that starts some bytes, given one to a character. */
  public static int markLength(String head) {
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return 2;
    }
    return head.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
  }

  /** The name of the encoding that a document's first bytes show or declare. */
  public static String encodingOf(byte[] start) {
    String head = latin1(start);
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("<\0")) {
      return "UTF-16le";
    }
    if (head.startsWith("\u00fe\u00ff") || head.startsWith("\0<")) {
      return "UTF-16be";
    }
    Matcher declared = DECLARATION.matcher(head);
    // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
    return declared.find() && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF-16")
        ? declared.group(1)
        : "UTF-8";
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new ScriptError("Unrecognized encoding name '" + name + "'", "TDOM", "ENCODING");
    }
  }

  private void fill() {
    byte[] block = blocks.get();
    ended = block.length == 0;
    taken += block.length;
    bytes =
        bytes.hasRemaining()
            ? ByteBuffer.allocate(bytes.remaining() + block.length).put(bytes).put(block).flip()
            : ByteBuffer.wrap(block);
  }

  /**
   * The JDK copies ASCII in bulk only up to the first other character of each call. So UTF-8 is
   * given to it in short stretches, for as long as runs of ASCII come between them.
   */
  private CoderResult decode(CharBuffer out) {
    int shortRuns = isUtf8() ? 0 : SHORT_RUNS_TOLERATED;
    while (shortRuns < SHORT_RUNS_TOLERATED) {
      int start = bytes.position();
      if (!ascii.decode(bytes, out, false).isError() || out.remaining() < STRETCH) {
        break;
      }
      shortRuns = bytes.position() - start < STRETCH ? shortRuns + 1 : 0;
      CoderResult result = decoder.decode(bytes, out.limit(out.position() + STRETCH), ended);
      out.limit(out.capacity());
      if (!result.isOverflow()) {
        return result;
      }
    }
    if (isUtf8()) {
      decodeDense(out);
    }
    return out.position() > 0 ? CoderResult.OVERFLOW : decoder.decode(bytes, out, ended);
  }

  /** Decodes what is well-formed and is sure to fit. */
  private void decodeDense(CharBuffer out) {
    byte[] source = bytes.array();
    int start = bytes.position();
    int end = start + Math.min(bytes.remaining(), out.remaining());
    if (!trusted) {
      end = Utf8Run.from(source, start, end).end();
    } else if (end < bytes.limit()) {
      end = Utf8Arrays.boundaryAtOrBefore(source, end);
    }
    out.position(Utf8Arrays.decode(source, start, end, out.array(), out.position()));
    bytes.position(end);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      CoderResult result = decode(chars.clear());
      if (chars.flip().hasRemaining()) {
        break;
      }
      if (result.isError()) {
        long at = taken - bytes.remaining();
        throw new IOException("the byte at offset " + at + " is not valid " + decoder.charset());
      }
      if (ended) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  /** All the text after the XML declaration, with plain line ends. */
  public Text readBody() {
    Utf8Gatherer body = new Utf8Gatherer(true);
    char[] piece = new char[chars.capacity()];
    try {
      int count = read(piece);
      String head =
          WHOLE_DECLARATION.matcher(new String(piece, 0, Math.max(count, 0))).replaceFirst("");
      take(head, body);
      while (isUtf8() && !ended && takeUndecoded(body) < Utf8Arrays.LONGEST_CHARACTER) {
        fill();
      }
      while ((count = read(piece)) >= 0) {
        take(new String(piece, 0, count), body);
      }
    } catch (IOException cause) {
      throw Malformed.unreadable(body.text().toString(), cause);
    }
    return body.text();
  }

  private static void take(String piece, Utf8Gatherer body) {
    byte[] encoded = piece.getBytes(StandardCharsets.UTF_8);
    body.take(encoded, 0, encoded.length);
  }

  /** Returns how many bytes are left. */
  private int takeUndecoded(Utf8Gatherer body) {
    return bytes.position(body.take(bytes.array(), bytes.position(), bytes.limit())).remaining();
  }

  private boolean isUtf8() {
    return decoder.charset().equals(StandardCharsets.UTF_8);
  }

  @Override
  public void close() {}
}
