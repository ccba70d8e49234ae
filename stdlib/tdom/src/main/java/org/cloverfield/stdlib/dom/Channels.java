package org.cloverfield.stdlib.dom;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.dom.read.Source;
import org.cloverfield.stdlib.dom.read.XmlBytes;
import org.cloverfield.stdlib.dom.write.Sink;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;

/** Reads documents from a script's channels, and writes them there. */
final class Channels {
  private static final int BLOCK = 1 << 16;

  /** The bytes of a byte-order mark, one to a character, and then only bytes. */
  private static final Pattern MARKED_BYTES =
      Pattern.compile("(?:\\xFF\\xFE|\\xFE\\xFF|\\xEF\\xBB\\xBF)[\\x00-\\xFF]*+");

  private Channels() {}

  /** XML in a string. If that starts with the bytes of a byte-order mark, it holds bytes. */
  static Source xmlSource(Text xml) {
    if (xml.isEmpty() || xml.codePointAt(0) < 0x80) {
      return Source.of(xml);
    }
    String text = xml.toString();
    if (MARKED_BYTES.matcher(text).matches()) {
      try {
        return Source.of(Source.of(new XmlBytes(new ByteArrayInputStream(xml.asBytes()))).whole());
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
    return Source.of(text.startsWith("\uFEFF") ? Text.of(text.substring(1)) : xml);
  }

  /**
   * The encoding that a binary channel's XML announces, and then its text, with plain line ends and
   * without the declaration.
   */
  static Value decodeFile(Interp interp, String name) {
    Channel channel = ChannelTable.of(interp).get(name).require(Driver.READ);
    XmlBytes bytes = bytesOf(channel);
    try {
      return ListValue.of(Text.of(bytes.encoding()), bytes.readBody());
    } catch (IOException cause) {
      throw unreadable(channel, cause);
    }
  }

  private static XmlBytes bytesOf(Channel channel) {
    InputStream stream =
        new InputStream() {
          private InputStream block = InputStream.nullInputStream();

          @Override
          public int read() throws IOException {
            return block().read();
          }

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            return block().read(target, offset, length);
          }

          private InputStream block() throws IOException {
            if (block.available() == 0) {
              block = new ByteArrayInputStream(Channels.read(channel, BLOCK).asBytes());
            }
            return block;
          }
        };
    try {
      return new XmlBytes(stream);
    } catch (IOException cause) {
      throw unreadable(channel, cause);
    }
  }

  private static ScriptError unreadable(Channel channel, IOException cause) {
    return Errno.of(cause).error("error reading \"" + channel.name() + "\"");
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
    return channel.whileBinary(() -> reader.apply(Source.of(bytesOf(channel))));
  }

  static Text readAll(Interp interp, String name) {
    return read(ChannelTable.of(interp).get(name).require(Driver.READ), Integer.MAX_VALUE);
  }

  private static Text read(Channel channel, int limit) {
    try {
      return channel.read(limit);
    } catch (IOException cause) {
      throw unreadable(channel, cause);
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
