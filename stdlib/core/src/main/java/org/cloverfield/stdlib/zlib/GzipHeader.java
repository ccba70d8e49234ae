package org.cloverfield.stdlib.zlib;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The header of RFC 1952, to and from the dict that scripts use. */
final class GzipHeader {
  private static final short MAGIC = (short) 0x8B1F;
  private static final int DEFLATE = 8;
  private static final int TEXT = 1;
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int UNIX = 3;
  private static final int UNKNOWN_SYSTEM = 255;

  private GzipHeader() {}

  static byte[] write(@Nullable DictValue given, int level) {
    DictValue fields = given == null ? DictValue.EMPTY : given;
    Value name = fields.get("filename");
    Value comment = fields.get("comment");
    boolean crc = fields.get("crc") instanceof Value wanted && wanted.asBoolean();
    boolean text =
        fields.get("type") instanceof Value type
            && Usage.exactOption(type, "type", "binary", "text").equals("text");
    int flags =
        (text ? TEXT : 0)
            | (crc ? HEADER_CRC : 0)
            | (name != null ? NAME : 0)
            | (comment != null ? COMMENT : 0);
    ByteBuffer fixed = ByteBuffer.allocate(10).order(ByteOrder.LITTLE_ENDIAN);
    fixed.putShort(MAGIC).put((byte) DEFLATE).put((byte) flags);
    fixed.putInt(fields.get("time") instanceof Value time ? (int) time.asLong() : 0);
    fixed.put((byte) (level == 9 ? 2 : level == 0 || level == 1 ? 4 : 0));
    fixed.put(
        (byte)
            (fields.get("os") instanceof Value system ? system.asInt() : given == null ? UNIX : 0));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(fixed.array());
    writeText(out, name, "Filename");
    writeText(out, comment, "Comment");
    if (crc) {
      CRC32 sum = new CRC32();
      sum.update(out.toByteArray());
      out.write((int) sum.getValue());
      out.write((int) sum.getValue() >> 8);
    }
    return out.toByteArray();
  }

  private static void writeText(ByteArrayOutputStream out, @Nullable Value text, String what) {
    if (text == null) {
      return;
    }
    if (text.toString().chars().anyMatch(c -> c == 0 || c > 0xFF)) {
      throw new ScriptError(what + " contains characters > 0xFF");
    }
    out.writeBytes(text.asBytes());
    out.write(0);
  }

  /** Reads past a header, or returns null if it has not all come. */
  static @Nullable DictValue read(ByteBuffer in) {
    try {
      if (in.order(ByteOrder.LITTLE_ENDIAN).getShort() != MAGIC || in.get() != DEFLATE) {
        throw Format.dataError();
      }
      int flags = in.get();
      long time = Integer.toUnsignedLong(in.getInt());
      int system = in.getShort() >> 8 & 0xFF;
      if ((flags & EXTRA) != 0) {
        in.get(new byte[in.getShort() & 0xFFFF]);
      }
      Value name = (flags & NAME) != 0 ? readText(in) : null;
      DictValue fields =
          (flags & COMMENT) != 0 ? DictValue.EMPTY.put("comment", readText(in)) : DictValue.EMPTY;
      if ((flags & HEADER_CRC) != 0) {
        in.getShort();
      }
      fields = fields.put("crc", Int.of((flags & HEADER_CRC) != 0));
      fields = name == null ? fields : fields.put("filename", name);
      fields = system == UNKNOWN_SYSTEM ? fields : fields.put("os", Int.of(system));
      fields = time == 0 ? fields : fields.put("time", Int.of(time));
      return fields.put("type", Text.of((flags & TEXT) != 0 ? "text" : "binary")).shared();
    } catch (BufferUnderflowException incomplete) {
      return null;
    }
  }

  private static Value readText(ByteBuffer in) {
    StringBuilder text = new StringBuilder();
    for (int c = in.get() & 0xFF; c != 0; c = in.get() & 0xFF) {
      text.append((char) c);
    }
    return Text.of(text.toString());
  }
}
