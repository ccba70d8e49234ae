package org.cloverfield.stdlib.zlib;

import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The command that {@code zlib stream} makes. It has either a compressor or a decompressor. */
final class StreamCommand extends Command {
  private final String mode;
  private final Settings settings;
  private @Nullable Compressor compressor;
  private @Nullable Decompressor decompressor;
  private @Nullable CommandEntry entry;

  StreamCommand(String mode, Settings settings) {
    this.mode = mode;
    this.settings = settings;
    reset();
  }

  private void reset() {
    release();
    if (Format.compresses(mode)) {
      compressor = settings.compressor(Format.ofMode(mode));
    } else {
      decompressor = settings.decompressor(Format.ofMode(mode));
    }
  }

  private void release() {
    if (compressor != null) {
      compressor.close();
    }
    if (decompressor != null) {
      decompressor.close();
    }
  }

  private Decompressor decompressor() {
    return Objects.requireNonNull(decompressor);
  }

  @Override
  public void placed(CommandEntry place) {
    entry = place;
  }

  @Override
  public void deleted(Interp interp) {
    release();
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length < 2) {
      throw Usage.wrongArguments(words, 1, "option data ?...?");
    }
    String action =
        Usage.option(
            words[1],
            "option",
            "add",
            "checksum",
            "close",
            "eof",
            "finalize",
            "flush",
            "fullflush",
            "get",
            "header",
            "put",
            "reset");
    if (action.equals("add") || action.equals("put")) {
      return put(words, action.equals("add"));
    }
    if (words.length > (action.equals("get") ? 3 : 2)) {
      throw Usage.wrongArguments(words, 2, action.equals("get") ? "?count?" : "");
    }
    switch (action) {
      case "get" -> {
        return get(words.length == 3 ? words[2].asInt() : -1);
      }
      case "checksum" -> {
        return Int.of(compressor != null ? compressor.checksum() : decompressor().checksum());
      }
      case "eof" -> {
        return Int.of(
            compressor != null
                ? compressor.isFinished() && compressor.output.isEmpty()
                : decompressor().isFinished());
      }
      case "header" -> {
        if (!mode.equals("gunzip")) {
          throw new ScriptError(
              "only gunzip streams can produce header information", "TCL", "ZIP", "BADOP");
        }
        return decompressor().header();
      }
      case "close" -> Objects.requireNonNull(entry).delete();
      case "reset" -> reset();
      default -> feed(new byte[0], "-" + action);
    }
    return Text.EMPTY;
  }

  private Value put(Value[] words, boolean returnsOutput) {
    if (words.length < 3) {
      throw Usage.wrongArguments(words, 2, "?-option value ...? data");
    }
    List<String> allowed = List.of("-buffer", "-dictionary", "-finalize", "-flush", "-fullflush");
    String[] names = allowed.subList(returnsOutput ? 0 : 1, allowed.size()).toArray(new String[0]);
    String flush = "";
    int last = words.length - 1;
    for (int i = 2; i < last; i++) {
      String option = Usage.option(words[i], "option", names);
      if (option.startsWith("-f")) {
        if (!flush.isEmpty()) {
          throw new ScriptError(
              "\"-flush\", \"-fullflush\" and \"-finalize\" options are mutually exclusive",
              "TCL",
              "ZIP",
              "EXCLUSIVE");
        }
        flush = option;
      } else if (++i == last) {
        String needed =
            option.equals("-buffer")
                ? "integer decompression buffersize"
                : "compression dictionary bytes";
        throw new ScriptError(
            "\"" + option + "\" option must be followed by " + needed, "TCL", "ZIP", "NOVAL");
      } else if (option.equals("-buffer")) {
        Settings.size(words[i], 1, "buffer size"); // A hint, which a growing buffer does not need.
      } else if (!words[i].isEmpty() && compressor != null) {
        compressor.setDictionary(words[i].asBytes());
      } else if (!words[i].isEmpty()) {
        decompressor().setDictionary(words[i].asBytes());
      }
    }
    feed(words[last].asBytes(), flush);
    return returnsOutput ? get(-1) : Text.EMPTY;
  }

  private void feed(byte[] data, String flush) {
    if (compressor == null) {
      decompressor().put(data, 0, data.length);
      return;
    }
    if (data.length > 0 || !compressor.isFinished()) {
      int how =
          flush.equals("-flush")
              ? Deflater.SYNC_FLUSH
              : flush.equals("-fullflush") ? Deflater.FULL_FLUSH : Deflater.NO_FLUSH;
      compressor.put(data, 0, data.length, how);
    }
    if (flush.equals("-finalize")) {
      compressor.finish();
    }
  }

  private Value get(int count) {
    int limit = count < 0 ? Integer.MAX_VALUE : count;
    if (compressor == null) {
      return Text.ofBytes(decompressor().read(limit));
    }
    byte[] bytes = new byte[Math.min(limit, compressor.output.size())];
    compressor.output.take(bytes, 0, bytes.length);
    return Text.ofBytes(bytes);
  }
}
