package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.Terminal;

/** Reads and sets a channel's options, for {@code fconfigure}. */
@NeverYields
public final class ChannelOptions {
  private static final String OPTIONS =
      """
      -blocking boolean: Says whether reading and writing wait.
      -buffering mode: Sends output when the buffer is full, at each line, or at once: full, line or none.
      -buffersize bytes: Sets the size of that buffer.
      -encoding name: Sets how characters become bytes.
      -eofchar char: Names a character that ends the input.
      -translation mode: Sets the line ends: auto, lf, cr, crlf, or binary for plain bytes.
      -...: Some kinds of channel have more, such as a socket's -peername.
      """;

  private static final List<String> NAMES =
      List.of("-blocking", "-buffering", "-buffersize", "-encoding", "-eofchar", "-translation");
  private static final int LARGEST_BUFFER = 1 << 20;

  private ChannelOptions() {}

  @Safe
  @Builtin(
      name = "fconfigure",
      usage = "channelId ?-option value ...?",
      summary = "Reads or sets a channel's options.",
      example = "fconfigure stdout -buffering none; fconfigure stdout -buffering => none",
      options = OPTIONS)
  @Builtin(
      name = "chan configure",
      usage = "channelId ?-option value ...?",
      summary = "Reads or sets a channel's options.",
      example =
          "chan configure stdout -translation crlf; chan configure stdout -translation => crlf",
      options = OPTIONS)
  static Value configure(Interp interp, Call call, String name, Value... words) {
    if (words.length > 1 && words.length % 2 == 1) {
      throw call.wrongArguments();
    }
    Channel channel = ChannelTable.of(interp).get(name);
    if (words.length == 0) {
      List<Value> all = new ArrayList<>();
      for (String option : NAMES) {
        all.add(Text.of(option));
        all.add(get(channel, option, false));
      }
      all.addAll(channel.driver().options());
      if (channel.device().terminal() instanceof Terminal terminal) {
        for (String option : TerminalOptions.LISTED) {
          all.add(Text.of(option));
          all.add(TerminalOptions.get(channel, terminal, option));
        }
      }
      return ListValue.of(all);
    }
    if (words.length == 1) {
      return get(channel, words[0].toString(), true);
    }
    for (int i = 0; i < words.length; i += 2) {
      set(channel, words[i].toString(), words[i + 1]);
    }
    return Text.EMPTY;
  }

  /** The common option that a word abbreviates, or else the word. */
  private static String expand(String word) {
    String found = word;
    for (String name : NAMES) {
      if (word.length() > 1 && name.startsWith(word)) {
        if (found != word) {
          return word;
        }
        found = name;
      }
    }
    return found;
  }

  private static Value get(Channel channel, String option, boolean alone) {
    return switch (expand(option)) {
      case "-blocking" -> Int.of(channel.isBlocking());
      case "-buffering" -> Text.of(spelling(channel.output.buffering));
      case "-buffersize" -> Int.of(channel.bufferSize);
      case "-encoding" -> Text.of(channel.encoding.name());
      case "-eofchar" ->
          sides(channel, eofText(channel.input.eofChar), eofText(channel.output.eofChar), alone);
      case "-translation" ->
          sides(
              channel,
              spelling(channel.input.translation),
              spelling(channel.output.translation),
              alone);
      default -> {
        Value own = channel.driver().option(option);
        if (own == null) {
          if (channel.device().terminal() instanceof Terminal terminal) {
            yield TerminalOptions.get(channel, terminal, option);
          }
          throw unknown(option, channel.driver().optionNames());
        }
        yield own;
      }
    };
  }

  private static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String eofText(int character) {
    return character == 0 ? "" : Character.toString(character);
  }

  private static Value sides(Channel channel, String in, String out, boolean alone) {
    if (channel.directions() == (Driver.READ | Driver.WRITE)) {
      return ListValue.ofStrings(in, out);
    }
    String only = channel.directions() == Driver.WRITE ? out : in;
    return alone ? ListValue.ofStrings(only) : Text.of(only);
  }

  /** The error for an option that neither all channels nor this driver have. */
  public static ScriptError unknown(String option, List<String> driverOptions) {
    List<String> names = new ArrayList<>(NAMES);
    names.addAll(driverOptions);
    return new ScriptError(
        "bad option \"" + option + "\": should be one of " + Usage.choices(names));
  }

  private static void set(Channel channel, String option, Value value) {
    if (channel.busy != 0) {
      throw new ScriptError("unable to set channel options: background copy in progress");
    }
    switch (expand(option)) {
      case "-blocking" -> {
        try {
          channel.setBlocking(value.asBoolean());
        } catch (IOException failure) {
          throw Errno.of(failure).error("error setting blocking mode");
        }
      }
      case "-buffering" -> {
        Output.Buffering buffering = buffering(value.toString());
        if (channel.device() instanceof OutputDriver standard) {
          standard.stopHolding();
        }
        channel.output.buffering = buffering;
      }
      case "-buffersize" -> {
        channel.bufferSize = Math.clamp(value.asInt(), 1, LARGEST_BUFFER);
        channel.bufferSizeChosen = true;
      }
      case "-encoding" -> setEncoding(channel, value.toString());
      case "-eofchar" -> setEofChars(channel, value.asList());
      case "-translation" -> setTranslation(channel, value.asList());
      default -> {
        if (!channel.driver().setOption(option, value)) {
          if (!(channel.device().terminal() instanceof Terminal terminal)) {
            throw unknown(option, List.of());
          }
          TerminalOptions.set(terminal, option, value);
        }
      }
    }
    channel.updateEvents();
  }

  private static Output.Buffering buffering(String word) {
    for (Output.Buffering buffering : Output.Buffering.values()) {
      if (!word.isEmpty() && spelling(buffering).startsWith(word)) {
        return buffering;
      }
    }
    throw new ScriptError("bad value for -buffering: must be one of full, line, or none");
  }

  private static void setEncoding(Channel channel, String name) {
    Encoding chosen =
        name.isEmpty() || name.equals("binary") ? Encoding.BINARY : Encoding.named(name);
    if ((channel.directions() & Driver.WRITE) != 0) {
      channel.output.buffer.add(channel.encoding.finish());
    }
    channel.encoding = chosen;
    channel.input.starved = false;
  }

  private static void setEofChars(Channel channel, ListValue chars) {
    if (chars.size() > 2) {
      throw new ScriptError(
          "bad value for -eofchar: should be a list of zero, one, or two elements");
    }
    int in = chars.size() == 0 ? 0 : eofChar(chars.get(0).toString());
    int out = chars.size() == 0 ? 0 : eofChar(chars.get(chars.size() - 1).toString());
    channel.input.eofChar = (channel.directions() & Driver.READ) != 0 ? in : 0;
    channel.output.eofChar = (channel.directions() & Driver.WRITE) != 0 ? out : 0;
    channel.input.forgetEnd();
  }

  private static int eofChar(String text) {
    if (!text.isEmpty() && (text.charAt(0) == 0 || text.charAt(0) > 0x7F)) {
      throw new ScriptError("bad value for -eofchar: must be non-NUL ASCII character");
    }
    return text.isEmpty() ? 0 : text.charAt(0);
  }

  private static void setTranslation(Channel channel, ListValue modes) {
    if (modes.size() != 1 && modes.size() != 2) {
      throw new ScriptError("bad value for -translation: must be a one or two element list");
    }
    String in = modes.get(0).toString();
    String out = modes.get(modes.size() - 1).toString();
    if ((channel.directions() & Driver.READ) != 0 && !in.isEmpty()) {
      channel.input.translation = translation(in);
      channel.input.starved = false;
      if (in.equals("binary")) {
        channel.input.eofChar = 0;
        setEncoding(channel, in);
      }
    }
    if ((channel.directions() & Driver.WRITE) != 0 && !out.isEmpty()) {
      channel.output.translation = out.equals("auto") ? channel.nativeLineEnd : translation(out);
      if (out.equals("binary")) {
        channel.output.eofChar = 0;
        setEncoding(channel, out);
      }
    }
  }

  private static Translation translation(String mode) {
    return switch (mode) {
      case "auto" -> Translation.AUTO;
      case "binary", "lf", "platform" -> Translation.LF;
      case "cr" -> Translation.CR;
      case "crlf" -> Translation.CRLF;
      default ->
          throw new ScriptError(
              "bad value for -translation: must be one of auto, binary, cr, lf, crlf, or platform");
    };
  }
}
