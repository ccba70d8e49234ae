package org.cloverfield.stdlib.dom;

import java.io.IOException;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.dom.read.DecodingReader;
import org.cloverfield.stdlib.dom.read.Source;
import org.cloverfield.stdlib.dom.write.Sink;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;

/** Reads documents from a script's channels, and writes them there. */
final class Channels {
  private static final int BLOCK = 1 << 16;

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
    return ListValue.of(Text.of(reader.encoding()), reader.readBody());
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

  static Sink.Target writer(Interp interp, String name) {
    Channel channel = ChannelTable.of(interp).get(name).require(Driver.WRITE);
    return (bytes, length) -> {
      try {
        channel.writeUtf8(bytes, length);
      } catch (IOException cause) {
        throw Errno.of(cause).error("error writing \"" + name + "\"");
      }
    };
  }
}
