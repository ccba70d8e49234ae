import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a jar, rewriting its old classes as Java 8 classes with stack map frames. The JDK's AOT
 * cache leaves out any class that has no frames, and ASM and picocli are compiled for Java 5.
 */
final class RaiseClassVersions {
  private RaiseClassVersions() {}

  public static void main(String[] args) throws IOException {
    Path source = Path.of(args[0]);
    Path target = Path.of(args[1]);
    // A rename leaves the old jar whole for any program that is still running from it.
    Path partial = Path.of(args[1] + ".partial");
    Files.createDirectories(target.getParent());
    try (var jar = new ZipFile(source.toFile());
        var loader = new URLClassLoader(new URL[] {source.toUri().toURL()});
        var out = new ZipOutputStream(Files.newOutputStream(partial))) {
      var hierarchy = ClassHierarchyResolver.ofResourceParsing(loader).cached();
      var classFile =
          ClassFile.of(
              ClassFile.ClassHierarchyResolverOption.of(hierarchy),
              ClassFile.StackMapsOption.GENERATE_STACK_MAPS);
      for (ZipEntry entry : Collections.list(jar.entries())) {
        byte[] bytes = jar.getInputStream(entry).readAllBytes();
        var copy = new ZipEntry(entry.getName());
        copy.setTimeLocal(entry.getTimeLocal());
        out.putNextEntry(copy);
        out.write(entry.getName().endsWith(".class") ? raise(classFile, bytes) : bytes);
      }
    }
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private static byte[] raise(ClassFile classFile, byte[] bytes) {
    ClassModel model = classFile.parse(bytes);
    if (model.majorVersion() > ClassFile.JAVA_6_VERSION) {
      return bytes;
    }
    ClassTransform setVersion =
        ClassTransform.endHandler(
            builder -> builder.with(ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0)));
    // Passing a body through a transform is what makes its frames be computed.
    ClassTransform addFrames = ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL);
    byte[] raised = classFile.transformClass(model, addFrames.andThen(setVersion));
    List<VerifyError> errors = classFile.verify(raised);
    if (!errors.isEmpty()) {
      throw errors.getFirst();
    }
    return raised;
  }
}
