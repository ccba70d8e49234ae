package org.cloverfield.stdlib.dom.read;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.cfg.XmlConsts;
import com.ctc.wstx.io.StreamBootstrapper;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.encoding.Utf8Gatherer;

/** A document that comes as bytes. Woodstox finds their encoding, and the JDK decodes them. */
public final class XmlBytes {
  /** Stands for bytes that are no character. XML forbids it, so the parser says where it is. */
  static final String UNDECODABLE = "\0";

  private static final int MARK = 4;
  private static final int HEAD = 1024;
  private static final int PIECE = 1 << 14;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final Pattern DECLARATION = Pattern.compile("\\A<\\?xml\\s[^>]*\\?>");

  private final String encoding;
  private final Charset charset;
  private final PushbackReader text;

  public XmlBytes(InputStream bytes) throws IOException {
    InputStream buffered = new BufferedInputStream(bytes);
    buffered.mark(HEAD);
    encoding = encodingOf(buffered.readNBytes(HEAD));
    buffered.reset();
    charset = charset(encoding);
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .replaceWith(UNDECODABLE)
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
    text = new PushbackReader(new InputStreamReader(buffered, decoder));
    int first = text.read();
    if (first >= 0 && first != BYTE_ORDER_MARK) {
      text.unread(first);
    }
  }

  /**
   * The name of the encoding that the first bytes of a document, or of an entity, show or declare.
   */
  public static String encodingOf(byte[] head) {
    // Woodstox knows UTF-16 only by a mark or a declaration, and some files have neither.
    if (head.length > MARK && (head[0] == 0 || head[1] == 0)) {
      return head[0] == 0 ? "UTF-16be" : "UTF-16le";
    }
    // Editors change the encoding and leave the declaration, so a mark outranks it.
    int length = head.length > MARK && head[0] < 0 ? MARK : head.length;
    for (boolean isDocument : new boolean[] {true, false}) {
      StreamBootstrapper start = StreamBootstrapper.getInstance(null, null, head, 0, length);
      try {
        start.bootstrapInput(
            ReaderConfig.createFullDefaults(), isDocument, XmlConsts.XML_V_UNKNOWN);
        return switch (start.getInputEncoding()) {
          case "UTF-16LE" -> "UTF-16le";
          case "UTF-16BE" -> "UTF-16be";
          case String found -> Objects.requireNonNullElse(start.getDeclaredEncoding(), found);
        };
      } catch (IOException | XMLStreamException fault) {
        if (start.getDeclaredEncoding() instanceof String declared
            && !declared.toUpperCase(Locale.ROOT).startsWith("UTF-16")) {
          return declared;
        }
        // The parser reports a faulty declaration, with its place.
      }
    }
    return "UTF-8";
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new ScriptError("Unrecognized encoding name '" + name + "'", "TDOM", "ENCODING");
    }
  }

  public String encoding() {
    return encoding;
  }

  Reader reader() {
    return text;
  }

  String badByteReason() {
    return "a byte is null or is not valid " + charset;
  }

  /** All the text after the XML declaration, with plain line ends. */
  public Text readBody() throws IOException {
    Utf8Gatherer body = new Utf8Gatherer(true);
    char[] piece = new char[PIECE + 1];
    boolean first = true;
    for (int count; (count = text.read(piece, 0, PIECE)) >= 0; first = false) {
      if (Character.isHighSurrogate(piece[count - 1])) {
        piece[count++] = (char) text.read();
      }
      String read = new String(piece, 0, count);
      read = first ? DECLARATION.matcher(read).replaceFirst("") : read;
      int bad = read.indexOf(UNDECODABLE);
      byte[] encoded = (bad < 0 ? read : read.substring(0, bad)).getBytes(StandardCharsets.UTF_8);
      body.take(encoded, 0, encoded.length);
      if (bad >= 0) {
        String before = body.text().toString();
        throw Malformed.at(before, before.length(), badByteReason());
      }
    }
    return body.text();
  }
}
