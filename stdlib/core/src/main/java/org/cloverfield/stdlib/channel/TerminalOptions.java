package org.cloverfield.stdlib.channel;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.Terminal;

/** The options of a channel on a terminal or serial line. */
public final class TerminalOptions {
  static final List<String> LISTED = List.of("-mode", "-xchar");
  static final List<String> READABLE = List.of("-mode", "-queue", "-ttystatus", "-xchar");
  static final List<String> WRITABLE =
      List.of("-mode", "-handshake", "-timeout", "-ttycontrol", "-xchar");

  /** The kernel's codes for these count from 0, and from {@link #HIGH_SPEED} + 1 after 38400. */
  private static final int[] SPEEDS = {
    0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400, 57600,
    115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000, 2500000,
    3000000, 3500000, 4000000
  };

  private static final int LOW_SPEEDS = 0xF;
  private static final int HIGH_SPEED = 0x1000;
  private static final int SIZE_SHIFT = 4;
  private static final int SIZE = 3 << SIZE_SHIFT;
  private static final int LEAST_SIZE = 5;
  private static final int TWO_STOP_BITS = 0x40;
  private static final int RECEIVE = 0x80;
  private static final int PARITY = 0x100;
  private static final int ODD = 0x200;
  private static final int FIXED_PARITY = 0x40000000;
  private static final int HARDWARE_HANDSHAKE = 0x80000000;
  private static final int SOFTWARE_HANDSHAKE = 0x1C00;
  private static final int IGNORE_BREAK = 1;
  private static final String PARITY_LETTERS = "noems";
  private static final int[] PARITIES = {
    0, PARITY | ODD, PARITY, PARITY | ODD | FIXED_PARITY, PARITY | FIXED_PARITY
  };
  private static final Map<String, Integer> LINES =
      Map.of("DTR", 0x2, "RTS", 0x4, "CTS", 0x20, "DCD", 0x40, "RING", 0x80, "DSR", 0x100);

  private TerminalOptions() {}

  /** As Tcl does, has a line that a script has opened pass bytes as they are. */
  public static void prepare(Channel channel, Terminal terminal) throws IOException {
    ByteBuffer settings = terminal.settings();
    settings.putInt(Terminal.INPUT_FLAGS, IGNORE_BREAK);
    settings.putInt(Terminal.OUTPUT_FLAGS, 0).putInt(Terminal.LOCAL_FLAGS, 0);
    change(settings, Terminal.CONTROL_FLAGS, 0, RECEIVE);
    terminal.apply(settings.put(Terminal.LEAST_READ, (byte) 1).put(Terminal.TIMEOUT, (byte) 0));
    channel.output.translation = Translation.CRLF;
  }

  private static String expand(String word, List<String> names) {
    for (String name : names) {
      if (word.length() > 2 && name.startsWith(word)) {
        return name;
      }
    }
    throw ChannelOptions.unknown(word, names);
  }

  static Value get(Channel channel, Terminal terminal, String option) {
    try {
      ByteBuffer settings = terminal.settings();
      return switch (expand(option, READABLE)) {
        case "-mode" -> Text.of(mode(settings.getInt(Terminal.CONTROL_FLAGS)));
        case "-queue" ->
            ListValue.of(
                Int.of(terminal.control(Terminal.UNREAD_COUNT, 0) + channel.input.buffer.size()),
                Int.of(terminal.control(Terminal.UNSENT_COUNT, 0) + channel.output.buffer.size()));
        case "-ttystatus" -> lineStatus(terminal);
        default ->
            ListValue.ofStrings(
                Character.toString(settings.get(Terminal.START_CHARACTER) & 0xFF),
                Character.toString(settings.get(Terminal.STOP_CHARACTER) & 0xFF));
      };
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't get " + option);
    }
  }

  private static String mode(int flags) {
    int speed = SPEEDS[(flags & LOW_SPEEDS) + ((flags & HIGH_SPEED) != 0 ? LOW_SPEEDS : 0)];
    char parity = 'n';
    for (int i = 0; i < PARITIES.length; i++) {
      parity = (flags & PARITIES[3]) == PARITIES[i] ? PARITY_LETTERS.charAt(i) : parity;
    }
    int size = LEAST_SIZE + ((flags & SIZE) >> SIZE_SHIFT);
    return speed + "," + parity + "," + size + "," + ((flags & TWO_STOP_BITS) != 0 ? 2 : 1);
  }

  private static ListValue lineStatus(Terminal terminal) throws IOException {
    int raised = controlLines(terminal, Terminal.GET_LINES, 0);
    ListValue.Builder status = new ListValue.Builder();
    for (String line : List.of("CTS", "DSR", "RING", "DCD")) {
      status.add(line).add(Int.of((raised & LINES.getOrDefault(line, 0)) != 0));
    }
    return status.build();
  }

  /** A pseudo-terminal has no lines, so all are down. */
  private static int controlLines(Terminal terminal, int request, int lines) throws IOException {
    try {
      return terminal.control(request, lines);
    } catch (IOException failure) {
      if (Errno.of(failure) != Errno.ENOTTY) {
        throw failure;
      }
      return 0;
    }
  }

  static void set(Terminal terminal, String option, Value value) {
    try {
      ByteBuffer settings = terminal.settings();
      switch (expand(option, WRITABLE)) {
        case "-mode" -> setMode(settings, value.toString());
        case "-handshake" -> setHandshake(settings, value.toString());
        case "-timeout" -> {
          int tenths = Math.clamp(Math.ceilDiv(value.asInt(), 100), 0, 0xFF);
          settings.put(Terminal.LEAST_READ, (byte) 0).put(Terminal.TIMEOUT, (byte) tenths);
        }
        case "-ttycontrol" -> setLines(terminal, value.asList());
        default -> {
          ListValue pair = value.asList();
          if (pair.size() != 2) {
            throw badValue("bad value for -xchar: should be a list of two elements");
          }
          settings.put(Terminal.START_CHARACTER, (byte) (pair.get(0) + "\0").charAt(0));
          settings.put(Terminal.STOP_CHARACTER, (byte) (pair.get(1) + "\0").charAt(0));
        }
      }
      terminal.apply(settings);
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't set " + option);
    }
  }

  private static void change(ByteBuffer settings, int word, int cleared, int raised) {
    settings.putInt(word, (settings.getInt(word) & ~cleared) | raised);
  }

  private static void setMode(ByteBuffer settings, String text) {
    if (!text.matches("\\d{1,9},.,\\d{1,9},\\d{1,9}")) {
      throw badMode(": should be baud,parity,data,stop");
    }
    String[] parts = text.split(",", -1);
    int parity = parts.length > 4 ? -1 : PARITY_LETTERS.indexOf(parts[1]);
    if (parity < 0) {
      throw badMode(" parity: should be n, o, e, m, or s");
    }
    int size = Integer.parseInt(parts[2]);
    if (size < LEAST_SIZE || size > Byte.SIZE) {
      throw badMode(" data: should be 5, 6, 7, or 8");
    }
    int stopBits = Integer.parseInt(parts[3]);
    if (stopBits > 2) {
      throw badMode(" stop: should be 1 or 2");
    }
    int wanted = Integer.parseInt(parts[0]);
    int nearest = 0;
    for (int i = 0; i < SPEEDS.length; i++) {
      nearest = Math.abs(SPEEDS[i] - wanted) < Math.abs(SPEEDS[nearest] - wanted) ? i : nearest;
    }
    change(
        settings,
        Terminal.CONTROL_FLAGS,
        LOW_SPEEDS | HIGH_SPEED | SIZE | TWO_STOP_BITS | PARITIES[3],
        (nearest > LOW_SPEEDS ? HIGH_SPEED + nearest - LOW_SPEEDS : nearest)
            | (size - LEAST_SIZE) << SIZE_SHIFT
            | (stopBits == 2 ? TWO_STOP_BITS : 0)
            | PARITIES[parity]);
  }

  private static void setHandshake(ByteBuffer settings, String word) {
    change(settings, Terminal.INPUT_FLAGS, SOFTWARE_HANDSHAKE, 0);
    change(settings, Terminal.CONTROL_FLAGS, HARDWARE_HANDSHAKE, 0);
    switch (word.toLowerCase(Locale.ROOT)) {
      case "none" -> {}
      case "xonxoff" -> change(settings, Terminal.INPUT_FLAGS, 0, SOFTWARE_HANDSHAKE);
      case "rtscts" -> change(settings, Terminal.CONTROL_FLAGS, 0, HARDWARE_HANDSHAKE);
      case "dtrdsr" ->
          throw new ScriptError(
              "-handshake DTRDSR not supported for this platform", "TCL", "UNSUPPORTED");
      default ->
          throw badValue(
              "bad value for -handshake: must be one of xonxoff, rtscts, dtrdsr or none");
    }
  }

  private static void setLines(Terminal terminal, ListValue pairs) throws IOException {
    if (pairs.size() % 2 == 1) {
      throw badValue("bad value for -ttycontrol: should be a list of signal,value pairs");
    }
    for (int i = 0; i < pairs.size(); i += 2) {
      boolean raised = pairs.get(i + 1).asBoolean();
      String line = pairs.get(i).toString().toUpperCase(Locale.ROOT);
      switch (line) {
        case "DTR", "RTS" ->
            controlLines(
                terminal,
                raised ? Terminal.RAISE_LINES : Terminal.LOWER_LINES,
                LINES.getOrDefault(line, 0));
        case "BREAK" ->
            controlLines(terminal, raised ? Terminal.START_BREAK : Terminal.END_BREAK, 0);
        default ->
            throw badValue(
                "bad signal \"" + pairs.get(i) + "\" for -ttycontrol: must be DTR, RTS or BREAK");
      }
    }
  }

  private static ScriptError badMode(String fault) {
    return new ScriptError("bad value for -mode" + fault, "TCL", "VALUE", "SERIALMODE");
  }

  private static ScriptError badValue(String message) {
    return new ScriptError(message, "TCL", "OPERATION", "FCONFIGURE", "VALUE");
  }
}
