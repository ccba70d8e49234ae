package org.cloverfield.stdlib.zlib;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.posix.Errno;

/** The {@code zlib} command. */
final class ZlibCommand {
  private static final String[] MODES = {
    "compress", "decompress", "deflate", "gunzip", "gzip", "inflate"
  };

  private int streamCount;

  private ZlibCommand() {}

  @Safe
  @Builtin(
      name = "zlib",
      usage = "command arg ?...?",
      summary = "Compresses, decompresses and checksums data.",
      example = "zlib gunzip [zlib gzip hello -level 9] => hello",
      options =
          """
          compress data ?level?: Packs bytes in the zlib format.
          decompress data ?bufferSize?: Unpacks that format.
          deflate data ?level?: Packs bytes with no header.
          inflate data ?bufferSize?: Unpacks those.
          gzip data ?-level level? ?-header dict?: Packs bytes as a .gz file holds them.
          gunzip data ?-headerVar varName?: Unpacks those.
          crc32 data ?start?: Gives the CRC-32 checksum.
          adler32 data ?start?: Gives the Adler-32 checksum.
          push mode channel ?option value ...?: Packs or unpacks what goes through a channel.
          stream mode ?option value ...?: Makes a command that packs or unpacks piece by piece.
          """)
  static Value zlib(Interp interp, Call call, Value first, Value... rest) {
    String command =
        Usage.option(
            first,
            "command",
            "adler32",
            "compress",
            "crc32",
            "decompress",
            "deflate",
            "gunzip",
            "gzip",
            "inflate",
            "push",
            "stream");
    String usage =
        switch (command) {
          case "adler32", "crc32" -> "data ?startValue?";
          case "compress", "deflate" -> "data ?level?";
          case "decompress", "inflate" -> "data ?bufferSize?";
          case "gzip" -> "data ?-level level? ?-header header?";
          case "gunzip" -> "data ?-headerVar varName?";
          case "stream" -> "mode ?-option value...?";
          default -> "mode channel ?options...?";
        };
    boolean fits =
        switch (command) {
          case "gzip", "gunzip", "stream" -> rest.length % 2 == 1;
          case "push" -> rest.length >= 2;
          default -> rest.length == 1 || rest.length == 2;
        };
    if (!fits) {
      throw call.wrongArguments(command + " " + usage);
    }
    Value[] options = Arrays.copyOfRange(rest, 1, rest.length);
    return switch (command) {
      case "adler32" ->
          Int.of(Checksums.adler32(rest[0].asBytes(), rest.length == 2 ? rest[1].asInt() : 1));
      case "crc32" ->
          Int.of(Checksums.crc32(rest[0].asBytes(), rest.length == 2 ? rest[1].asInt() : 0));
      case "compress", "deflate" -> {
        int level = rest.length == 2 ? Settings.level(rest[1]) : Deflater.DEFAULT_COMPRESSION;
        yield compress(new Compressor(Format.ofMode(command), level, null), rest[0].asBytes());
      }
      case "gzip" ->
          compress(
              Settings.parse(options, "-header", "-level").compressor(Format.GZIP),
              rest[0].asBytes());
      case "decompress", "inflate" -> {
        if (rest.length == 2) {
          checkBufferHint(rest[1]);
        }
        yield expand(new Decompressor(Format.ofMode(command)), rest[0].asBytes());
      }
      case "gunzip" -> gunzip(interp, rest[0].asBytes(), options);
      case "stream" -> stream(interp, Usage.option(rest[0], "mode", MODES), options);
      default -> push(interp, Usage.option(rest[0], "mode", MODES), options);
    };
  }

  /** The size is only a hint, which a growing buffer does not need. */
  private static void checkBufferHint(Value size) {
    Settings.size(size, 16, "buffer size");
  }

  private static Value compress(Compressor compressor, byte[] data) {
    compressor.put(data, 0, data.length, Deflater.NO_FLUSH);
    compressor.finish();
    return Text.ofBytes(compressor.output.takeAll());
  }

  private static Text expand(Decompressor decompressor, byte[] data) {
    try {
      decompressor.put(data, 0, data.length);
      byte[] all = decompressor.read(Integer.MAX_VALUE);
      if (!decompressor.isFinished()) {
        throw new ScriptError("buffer error", "TCL", "ZLIB", "BUF");
      }
      return Text.ofBytes(all);
    } finally {
      decompressor.close();
    }
  }

  private static Value gunzip(Interp interp, byte[] data, Value[] options) {
    Value variable = null;
    for (int i = 0; i < options.length; i += 2) {
      if (Usage.option(options[i], "option", "-buffersize", "-headerVar").equals("-headerVar")) {
        variable = options[i + 1];
      } else {
        checkBufferHint(options[i + 1]);
      }
    }
    Decompressor decompressor = new Decompressor(Format.GZIP);
    Text all = expand(decompressor, data);
    if (variable != null) {
      interp.variable(variable).set(decompressor.header().put("size", Int.of(all.length())));
    }
    return all;
  }

  private static Value stream(Interp interp, String mode, Value[] options) {
    Settings settings =
        switch (mode) {
          case "gzip" -> Settings.parse(options, "-header", "-level");
          case "gunzip" -> Settings.parse(options);
          case "compress", "deflate" -> Settings.parse(options, "-dictionary", "-level");
          default -> Settings.parse(options, "-dictionary");
        };
    String name =
        "streamcmd_" + ++interp.service(ZlibCommand.class, _ -> new ZlibCommand()).streamCount;
    return Text.of(
        interp
            .global()
            .obtain("::tcl::zlib")
            .define(name, new StreamCommand(mode, settings))
            .fullName());
  }

  private static Value push(Interp interp, String mode, Value[] words) {
    Channel channel = ChannelTable.of(interp).get(words[0].toString());
    boolean compresses = Format.compresses(mode);
    if ((channel.directions() & (compresses ? Driver.WRITE : Driver.READ)) == 0) {
      throw compresses
          ? new ScriptError(
              "compression may only be applied to writable channels", "TCL", "ZIP", "UNWRITABLE")
          : new ScriptError(
              "decompression may only be applied to readable channels", "TCL", "ZIP", "UNREADABLE");
    }
    Value[] options = Arrays.copyOfRange(words, 1, words.length);
    Settings settings =
        compresses
            ? Settings.parse(options, "-dictionary", "-header", "-level")
            : Settings.parse(options, "-dictionary", "-header", "-level", "-limit");
    Format format = Format.ofMode(mode);
    if (format == Format.GZIP && settings.dictionary() != null) {
      throw new ScriptError(
          "a compression dictionary may not be set in the gzip format", "TCL", "ZIP", "BADOPT");
    }
    try {
      channel.push(
          compresses
              ? new CompressingTransform(channel, format, settings)
              : new ExpandingTransform(channel, format, settings),
          channel.directions());
    } catch (IOException failure) {
      throw Errno.of(failure).error("could not flush channel \"" + channel.name() + "\"");
    }
    return Text.of(channel.name());
  }
}
