package org.cloverfield.tools.aot;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.cloverfield.compiler.engine.GeneralClasses;

/**
 * The part of a jar that is the same for every program of one build. The start script unpacks it
 * once, and makes an AOT cache for it.
 */
public final class SharedRuntime {
  private static final String TRAINING = "org/cloverfield/tools/aot/training/";
  private static final int DIGEST_BYTES = 10;

  private SharedRuntime() {}

  private static boolean includes(String name) {
    return (name.startsWith("org/cloverfield/")
            || name.startsWith("org/objectweb/asm/")
            || name.startsWith("META-INF/services/org.cloverfield."))
        && !GeneralClasses.isPath(name)
        && !name.equals(StartScript.ENTRY);
  }

  /** Names the runtime among entries that are in order. */
  static String digest(Map<String, byte[]> entries) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      entries.forEach(
          (name, bytes) -> {
            if (includes(name)) {
              digest.update(name.getBytes(StandardCharsets.UTF_8));
              digest.update(bytes);
            }
          });
      return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Takes a program's jar, and the folder for {@code runtime.jar} and the training scripts. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[1]);
    Path training = Files.createDirectories(folder.resolve("training"));
    Path partial = folder.resolve("runtime.jar.partial");
    try (ZipFile program = new ZipFile(arguments[0]);
        ZipOutputStream runtime =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      runtime.setLevel(Deflater.NO_COMPRESSION);
      for (ZipEntry entry : Collections.list(program.entries())) {
        String name = entry.getName();
        try (InputStream in = program.getInputStream(entry)) {
          if (name.startsWith(TRAINING)) {
            Path script = training.resolve(name.substring(name.lastIndexOf('/') + 1));
            Files.copy(in, script, StandardCopyOption.REPLACE_EXISTING);
          } else if (includes(name)) {
            runtime.putNextEntry(new ZipEntry(name));
            in.transferTo(runtime);
          }
        }
      }
    }
    Files.move(partial, folder.resolve("runtime.jar"), StandardCopyOption.ATOMIC_MOVE);
  }
}
