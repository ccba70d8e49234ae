package org.cloverfield.compiler.bytecode;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Writes a class as {@code clover dump --bytecode} shows it. */
public final class Disassembler {
  private Disassembler() {}

  public static String print(byte[] classFile) {
    StringWriter text = new StringWriter();
    new ClassReader(classFile)
        .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
    return text.toString();
  }

  /** A class of the library that writes classes, by which a jar's writer finds it. */
  public static Class<?> library() {
    return ClassReader.class;
  }
}
