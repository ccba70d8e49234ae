package org.cloverfield.stdlib.clock;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A zone from the system's database, in the format of RFC 8536. The JDK has the same offsets, but
 * not the abbreviations that went with them. Offset N holds from change N - 1 on.
 */
final class ZoneFile implements Zone {
  private static final int LARGEST_FILE = 1 << 20;
  private static final int MAGIC = 0x545A6966;
  private static final int HEADER_SIZE = 44;

  private final long[] changes;
  private final Offset[] offsets;
  private final @Nullable Zone afterwards;

  private ZoneFile(ByteBuffer file) {
    boolean wide = file.get(4) != 0;
    int header = wide ? HEADER_SIZE + blockSize(file, 0, 4) : 0;
    changes = new long[Math.min(file.getInt(header + 32), file.limit())];
    offsets = new Offset[changes.length + 1];
    file.position(header + HEADER_SIZE);
    for (int i = 0; i < changes.length; i++) {
      changes[i] = wide ? file.getLong() : file.getInt();
    }
    int types = file.position() + changes.length;
    int names = types + 6 * file.getInt(header + 36);
    String text = new String(file.array(), StandardCharsets.ISO_8859_1);
    for (int i = 0; i < offsets.length; i++) {
      int type = types + (i == 0 ? 0 : 6 * (file.get() & 0xFF));
      int name = names + (file.get(type + 5) & 0xFF);
      offsets[i] = new Offset(file.getInt(type), text.substring(name, text.indexOf(0, name)));
    }
    afterwards =
        wide
            ? PosixZone.parse(
                text.substring(header + HEADER_SIZE + blockSize(file, header, 8)).strip())
            : null;
  }

  private static int blockSize(ByteBuffer file, int header, int timeSize) {
    return file.getInt(header + 20)
        + file.getInt(header + 24)
        + file.getInt(header + 28) * (timeSize + 4)
        + file.getInt(header + 32) * (timeSize + 1)
        + file.getInt(header + 36) * 6
        + file.getInt(header + 40);
  }

  /** The zone in a file, or null if it holds none. */
  static @Nullable Zone read(Path path) {
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > LARGEST_FILE) {
        return null;
      }
      ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(path));
      return file.getInt(0) == MAGIC ? new ZoneFile(file) : null;
    } catch (IOException | RuntimeException missingOrDamaged) {
      return null;
    }
  }

  @Override
  public Offset at(long time) {
    int found = Arrays.binarySearch(changes, time);
    int index = found >= 0 ? found + 1 : -found - 1;
    return index == changes.length && afterwards != null ? afterwards.at(time) : offsets[index];
  }
}
