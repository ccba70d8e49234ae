package org.cloverfield.stdlib.jvm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** The classes of one {@link InlineSource} as a zip file. The same classes give the same bytes. */
public final class ClassArchive {
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2008, 1, 18, 0, 0);

  /** The last entry, by which a reader knows that none is missing. */
  private static final String END = "/";

  private ClassArchive() {}

  public static byte[] pack(Map<String, byte[]> classes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> each : new TreeMap<>(classes).entrySet()) {
        begin(zip, each.getKey());
        zip.write(each.getValue());
      }
      begin(zip, END);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static void begin(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
  }

  static Map<String, byte[]> unpack(InputStream in) throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(in)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equals(END)) {
          return classes;
        }
        classes.put(entry.getName(), zip.readAllBytes());
      }
    }
    throw new IOException("the archive of classes is cut short");
  }
}
