package org.cloverfield.stdlib.posix;

import java.io.FileDescriptor;
import java.nio.channels.SocketChannel;
import java.util.List;

/** The numbers of descriptors that the JDK opened, which it tells if it exports its own package. */
public final class DescriptorNumbers {
  private static final String PACKAGE = "sun.nio.ch";

  static final boolean ARE_KNOWN =
      Libc.isAvailable()
          && Object.class.getModule().isExported(PACKAGE, DescriptorNumbers.class.getModule());

  private DescriptorNumbers() {}

  static int standard(FileDescriptor handle) {
    return List.of(FileDescriptor.in, FileDescriptor.out, FileDescriptor.err).indexOf(handle);
  }

  static int of(FileDescriptor handle) {
    int standard = Libc.isAvailable() ? standard(handle) : Descriptor.NONE;
    if (standard != Descriptor.NONE || !ARE_KNOWN) {
      return standard;
    }
    try {
      Class<?> type = Class.forName(PACKAGE + ".IOUtil");
      return (Integer) type.getMethod("fdVal", FileDescriptor.class).invoke(null, handle);
    } catch (ReflectiveOperationException otherJdk) {
      return Descriptor.NONE;
    }
  }

  /** A socket's number, or {@link Descriptor#NONE}. */
  public static int of(SocketChannel socket) {
    try {
      return ARE_KNOWN
          ? (Integer) Class.forName(PACKAGE + ".SelChImpl").getMethod("getFDVal").invoke(socket)
          : Descriptor.NONE;
    } catch (ReflectiveOperationException otherJdk) {
      return Descriptor.NONE;
    }
  }
}
