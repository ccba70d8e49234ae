package org.cloverfield.stdlib.posix;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotLinkException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cloverfield.stdlib.encoding.RawBytes;
import org.jspecify.annotations.Nullable;

/**
 * Spares most scripts the linking of the C library. {@link File} makes the same system calls, and
 * is exact where the names are {@linkplain RawBytes#isPlain plain} and nothing fails. Anything else
 * is left to the C library, which says why.
 */
final class PlainFileCalls extends LibcFileCalls {
  private static final int REPLACING =
      Descriptor.WRITE_ONLY | Descriptor.CREATE | Descriptor.TRUNCATE;
  private static final int USUAL_PERMISSIONS = 0666;

  private static @Nullable File plain(String path) {
    // File would drop a last slash, which asks for a folder.
    return RawBytes.isPlain(path) && !path.endsWith("/") ? new File(path) : null;
  }

  @Override
  public boolean isKind(String path, int kind) {
    if (!RawBytes.isPlain(path)) {
      return super.isKind(path, kind);
    }
    File file = new File(path);
    return kind == FileStatus.DIRECTORY ? file.isDirectory() : !path.endsWith("/") && file.isFile();
  }

  @Override
  public long size(String path) throws IOException {
    long size = plain(path) instanceof File file ? file.length() : 0;
    return size != 0 ? size : super.size(path);
  }

  @Override
  public long modified(String path) throws IOException {
    long millis = plain(path) instanceof File file ? file.lastModified() : 0;
    return millis > 0 ? TimeUnit.MILLISECONDS.toSeconds(millis) : super.modified(path);
  }

  @Override
  public boolean allows(String path, Access access) {
    if (!RawBytes.isPlain(path)) {
      return super.allows(path, access);
    }
    File file = new File(path);
    if (path.endsWith("/") && !file.isDirectory()) {
      return false;
    }
    return access == Access.EXIST
        ? file.exists()
        : access == Access.READ
            ? file.canRead()
            : access == Access.WRITE ? file.canWrite() : file.canExecute();
  }

  @Override
  public List<String> list(String folder) throws IOException {
    String[] names = RawBytes.isPlain(folder) ? new File(folder).list() : null;
    if (names == null) {
      return super.list(folder);
    }
    for (String name : names) {
      if (!RawBytes.isPlain(name)) {
        return super.list(folder);
      }
    }
    return Arrays.asList(names);
  }

  @Override
  public Descriptor open(String path, int flags, int permissions) throws IOException {
    // A child can be given the JDK's file only by its number.
    if (DescriptorNumbers.ARE_KNOWN && plain(path) instanceof File file) {
      try {
        if (flags == Descriptor.READ_ONLY && file.isFile()) {
          return new StreamDescriptor(new FileInputStream(file), true);
        }
        if (flags == REPLACING
            && permissions == USUAL_PERMISSIONS
            && (file.isFile() || !file.exists())) {
          return new StreamDescriptor(new FileOutputStream(file), true);
        }
      } catch (FileNotFoundException unexplained) {
        return super.open(path, flags, permissions);
      }
    }
    return super.open(path, flags, permissions);
  }

  @Override
  public String readLink(String path) throws IOException {
    if (path.startsWith("/") && plain(path) instanceof File file) {
      try {
        String content = Files.readSymbolicLink(file.toPath()).toString();
        return RawBytes.isPlain(content) ? content : super.readLink(path);
      } catch (NotLinkException | NoSuchFileException exact) {
        throw exact;
      } catch (IOException unexplained) {
        return super.readLink(path);
      }
    }
    return super.readLink(path);
  }

  @Override
  public String realPath(String path) throws IOException {
    String real =
        path.startsWith("/") && plain(path) instanceof File file && file.exists()
            ? file.getCanonicalPath()
            : null;
    return real != null && RawBytes.isPlain(real) ? real : super.realPath(path);
  }

  @Override
  public void makeDirectory(String path, int permissions) throws IOException {
    if (!(permissions == 0777 && plain(path) instanceof File file && file.mkdir())) {
      super.makeDirectory(path, permissions);
    }
  }

  @Override
  public void remove(String path) throws IOException {
    if (!(plain(path) instanceof File file && file.delete())) {
      super.remove(path);
    }
  }
}
