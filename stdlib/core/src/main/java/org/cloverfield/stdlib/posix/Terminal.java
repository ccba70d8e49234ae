package org.cloverfield.stdlib.posix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The settings of a terminal or serial line. Each use reads them afresh. */
public final class Terminal {
  /** A word of flags, or a special character, by its offset in the kernel's {@code termios}. */
  public static final int INPUT_FLAGS = 0;

  public static final int OUTPUT_FLAGS = 4;
  public static final int CONTROL_FLAGS = 8;
  public static final int LOCAL_FLAGS = 12;
  public static final int TIMEOUT = 22;
  public static final int LEAST_READ = 23;
  public static final int START_CHARACTER = 25;
  public static final int STOP_CHARACTER = 26;

  // Requests for control().
  public static final int UNREAD_COUNT = 0x541B;
  public static final int UNSENT_COUNT = 0x5411;
  public static final int GET_LINES = 0x5415;
  public static final int RAISE_LINES = 0x5416;
  public static final int LOWER_LINES = 0x5417;
  public static final int START_BREAK = 0x5427;
  public static final int END_BREAK = 0x5428;

  private static final int GET_SETTINGS = 0x5401;
  private static final int SET_SETTINGS_AFTER_OUTPUT = 0x5403;
  private static final int SETTINGS_SIZE = 64;

  private final int number;

  private Terminal(int number) {
    this.number = number;
  }

  /** Whether a standard descriptor is a terminal, as far as its name tells. This links nothing. */
  public static boolean seemsBehind(int standard) {
    String device = ProcessStart.targetOf(standard);
    return device == null
        ? System.console() != null
        : device.startsWith("/dev/pts/")
            || device.startsWith("/dev/tty")
            || device.equals("/dev/console");
  }

  /** The terminal that a descriptor leads to, if any. */
  public static @Nullable Terminal behind(Descriptor descriptor) {
    int number = descriptor.isStorage() ? Descriptor.NONE : descriptor.number();
    if (number == Descriptor.NONE || (number < ProcessStart.STANDARD && !seemsBehind(number))) {
      return null;
    }
    Terminal terminal = new Terminal(number);
    try {
      terminal.settings();
      return terminal;
    } catch (IOException notOne) {
      return null;
    }
  }

  public ByteBuffer settings() throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int at = call.reserve(SETTINGS_SIZE);
      call.check(Libc.IOCTL, number, GET_SETTINGS, call.address(at));
      byte[] bytes = new byte[SETTINGS_SIZE];
      call.memory.get(at, bytes);
      return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }
  }

  /** Takes changed {@link #settings}, once what was written has gone out. */
  public void apply(ByteBuffer settings) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      call.check(Libc.IOCTL, number, SET_SETTINGS_AFTER_OUTPUT, call.copyOf(settings.array()));
    }
  }

  /** Makes a request that takes or gives one int. */
  public int control(int request, int argument) throws IOException {
    try (LibcCall call = LibcCall.begin()) {
      int at = call.reserve(Integer.BYTES);
      call.memory.putInt(at, argument);
      call.check(Libc.IOCTL, number, request, call.address(at));
      return call.memory.getInt(at);
    }
  }
}
