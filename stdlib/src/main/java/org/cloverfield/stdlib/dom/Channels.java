package org.cloverfield.stdlib.dom;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.dom.read.DecodingReader;
import org.cloverfield.stdlib.dom.read.Source;
import org.cloverfield.stdlib.posix.Errno;

/** Reads documents from a script's channels, and writes them there. */
final class Channels {
  private static final int BLOCK = 1 << 16;
  private static final Pattern DECLARATION = Pattern.compile("\\A<\\?xml\\s[^>]*\\?>");
  private static final Value CHAN = Text.of("::chan");
  private static final Value CONFIGURE = Text.of("configure");

  private Channels() {}

  /** XML in a string. If that starts with the bytes of a byte-order mark, it holds bytes. */
  static Source xmlSource(String text) {
    if (DecodingReader.markLength(text) > 0 && text.chars().allMatch(c -> c <= 0xFF)) {
      return Source.of(
          Source.streaming(DecodingReader.of(text.getBytes(StandardCharsets.ISO_8859_1))).whole());
    }
    return Source.of(text.startsWith("\uFEFF") ? text.substring(1) : text);
  }

  /**
   * The encoding that a binary channel's XML announces, and then its text, with plain line ends and
   * without the declaration.
   */
  static Value decodeFile(Interp interp, String name) {
    DecodingReader reader = decoding(ChannelTable.of(interp).get(name).require(Driver.READ));
    List<String> pieces = Source.streaming(reader).pieces();
    if (!pieces.isEmpty()) {
      pieces.set(0, DECLARATION.matcher(pieces.getFirst()).replaceFirst(""));
    }
    String text = String.join("", pieces);
    return ListValue.ofStrings(
        reader.encoding(),
        text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n'));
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
    DictValue settings = interp.invoke(CHAN, CONFIGURE, Text.of(name)).asDict();
    String encoding = String.valueOf(settings.get("-encoding"));
    if (!encoding.equals("utf-8") && !encoding.equals("binary")) {
      return reader.apply(Source.streaming(xmlSource(readAll(interp, name)).reader()));
    }
    channel.useBinary();
    try {
      return reader.apply(Source.streaming(decoding(channel)));
    } finally {
      if (!channel.isClosed()) {
        for (String option : List.of("-translation", "-encoding", "-eofchar")) {
          Value key = Text.of(option);
          interp.invoke(CHAN, CONFIGURE, Text.of(name), key, settings.require(key));
        }
      }
    }
  }

  static String readAll(Interp interp, String name) {
    return read(ChannelTable.of(interp).get(name).require(Driver.READ), Integer.MAX_VALUE)
        .toString();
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
        channel.write(Text.of(text), false);
      } catch (IOException cause) {
        throw Errno.of(cause).error("error writing \"" + name + "\"");
      }
    };
  }
}
