package org.cloverfield.stdlib.dom;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.dom.read.DecodingReader;
import org.cloverfield.stdlib.dom.read.Source;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;

/** Reads documents from a script's channels, and writes them there. */
final class Channels {
  private static final int BLOCK = 1 << 16;
  private static final Pattern DECLARATION = Pattern.compile("\\A<\\?xml\\s[^>]*\\?>");

  private Channels() {}

  /** XML in a string. If that starts with the bytes of a byte-order mark, it holds bytes. */
  static Source xmlSource(Text xml) {
    if (xml.isEmpty() || xml.codePointAt(0) < 0x80) {
      return Source.of(xml);
    }
    String text = xml.toString();
    if (DecodingReader.markLength(text) > 0 && text.chars().allMatch(c -> c <= 0xFF)) {
      return Source.of(Source.streaming(DecodingReader.of(xml.asBytes())).whole());
    }
    return Source.of(text.startsWith("\uFEFF") ? Text.of(text.substring(1)) : xml);
  }

  /**
   * The encoding that a binary channel's XML announces, and then its text, with plain line ends and
   * without the declaration.
   */
  static Value decodeFile(Interp interp, String name) {
    DecodingReader reader = decoding(ChannelTable.of(interp).get(name).require(Driver.READ));
    return ListValue.of(
        Text.of(reader.encoding()), Source.streaming(reader).collect(new Tidying()));
  }

  /** Takes a file's pieces in turn, drops its declaration and makes its line ends plain. */
  private static final class Tidying implements UnaryOperator<String> {
    private boolean started;
    private boolean afterReturn;

    @Override
    public String apply(String piece) {
      String text = started ? piece : DECLARATION.matcher(piece).replaceFirst("");
      text = afterReturn && text.startsWith("\n") ? text.substring(1) : text;
      started = true;
      afterReturn = text.endsWith("\r");
      return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }
  }

  private static DecodingReader decoding(Channel channel) {
    return new DecodingReader(() -> read(channel, BLOCK).asBytes());
  }

  /**
   * Lends a channel's XML to a reader. If the channel is binary or has the default of UTF-8, the
   * document's own mark or declaration decides the encoding.
   */
  static <T> T readXml(Interp interp, String name, Function<Source, T> reader) {
    Channel channel = ChannelTable.of(interp).get(name).require(Driver.READ);
    if (!channel.encoding().equals(Encoding.UTF_8) && !channel.encoding().equals(Encoding.BINARY)) {
      return reader.apply(Source.streaming(xmlSource(readAll(interp, name)).reader()));
    }
    return channel.whileBinary(() -> reader.apply(Source.streaming(decoding(channel))));
  }

  static Text readAll(Interp interp, String name) {
    return read(ChannelTable.of(interp).get(name).require(Driver.READ), Integer.MAX_VALUE);
  }

  private static Text read(Channel channel, int limit) {
    try {
      return channel.read(limit);
    } catch (IOException cause) {
      throw Errno.of(cause).error("error reading \"" + channel.name() + "\"");
    }
  }

  static Consumer<String> writer(Interp interp, String name) {
    Channel channel = ChannelTable.of(interp).get(name).require(Driver.WRITE);
    return text -> {
      try {
        channel.write(text);
      } catch (IOException cause) {
        throw Errno.of(cause).error("error writing \"" + name + "\"");
      }
    };
  }
}
