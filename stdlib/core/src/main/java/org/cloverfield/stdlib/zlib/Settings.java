package org.cloverfield.stdlib.zlib;

import java.util.zip.Deflater;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The options of a compression, a stream or a transformation. */
record Settings(int level, @Nullable DictValue header, byte @Nullable [] dictionary, int limit) {
  private static final int LARGEST_BUFFER = 1 << 16;
  private static final int DEFAULT_LIMIT = 4096;

  static Settings parse(Value[] words, String... allowed) {
    int level = Deflater.DEFAULT_COMPRESSION;
    DictValue header = null;
    byte[] dictionary = null;
    int limit = DEFAULT_LIMIT;
    for (int i = 0; i < words.length; i += 2) {
      if (allowed.length == 0) {
        throw new ScriptError(
            "bad option \"" + words[i] + "\": no valid options",
            "TCL",
            "LOOKUP",
            "INDEX",
            "option",
            words[i].toString());
      }
      String option = Usage.option(words[i], "option", allowed);
      if (i + 1 == words.length) {
        throw new ScriptError("value missing for " + option + " option", "TCL", "ZIP", "NOVAL");
      }
      Value value = words[i + 1];
      try {
        switch (option) {
          case "-level" -> level = level(value);
          case "-header" -> header = value.asDict().shared();
          case "-dictionary" -> dictionary = value.asBytes();
          default -> limit = size(value, 1, "read ahead limit");
        }
      } catch (ScriptError error) {
        throw error.addTrace("\n    (in " + option + " option)");
      }
    }
    return new Settings(level, header, dictionary, limit);
  }

  static int level(Value word) {
    int level = word.asInt();
    if (level < 0 || level > 9) {
      throw new ScriptError("level must be 0 to 9", "TCL", "VALUE", "COMPRESSIONLEVEL");
    }
    return level;
  }

  static int size(Value word, int least, String what) {
    int size = word.asInt();
    if (size < least || size > LARGEST_BUFFER) {
      throw new ScriptError(
          what + " must be " + least + " to " + LARGEST_BUFFER, "TCL", "VALUE", "BUFFERSIZE");
    }
    return size;
  }

  Compressor compressor(Format format) {
    Compressor compressor = new Compressor(format, level, header);
    if (dictionary != null) {
      compressor.setDictionary(dictionary);
    }
    return compressor;
  }

  Decompressor decompressor(Format format) {
    Decompressor decompressor = new Decompressor(format);
    if (dictionary != null) {
      decompressor.setDictionary(dictionary);
    }
    return decompressor;
  }
}
