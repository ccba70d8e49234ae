package org.cloverfield.tools.aot;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.stdlib.loading.BundledPackage;
import org.cloverfield.stdlib.loading.BundledPackages;

/**
 * Decides which extension modules go into a jar. One is left out only if nothing that the program
 * is seen to load needs it, and the program loads nothing unseen.
 */
final class CarriedPackages {
  private final List<BundledPackage> carried = new ArrayList<>();
  private final Set<String> leftOut = new HashSet<>();

  CarriedPackages(Gathering gathering) {
    List<BundledPackage> all = BundledPackages.all();
    Set<String> needed = new HashSet<>();
    Deque<String> wanted = new ArrayDeque<>(gathering.required());
    for (Gathering.OwnScript script : gathering.scripts()) {
      wanted.addAll(BundledPackages.requiredIn(script.text()));
      all.stream()
          .filter(each -> each.isReachedBy(script.text()))
          .forEach(each -> wanted.add(each.name()));
    }
    boolean unseen = !gathering.gaps().isEmpty() || wanted.contains("");
    while (!wanted.isEmpty()) {
      String name = wanted.remove();
      if (needed.add(name)) {
        all.stream()
            .filter(each -> each.name().equals(name))
            .forEach(each -> wanted.addAll(each.requires()));
      }
    }
    for (BundledPackage each : all) {
      leftOut.addAll(each.jarEntries());
      if (unseen || each.jarEntries().isEmpty() || needed.contains(each.name())) {
        carried.add(each);
      }
    }
    carried.forEach(each -> each.jarEntries().forEach(leftOut::remove));
  }

  /** A class from each module that is needed. */
  List<Class<?>> classes() {
    return carried.stream().<Class<?>>map(Object::getClass).toList();
  }

  /** The jars that hold those modules' libraries, where the class path has them apart. */
  List<Path> libraries() throws IOException {
    List<Path> jars = new ArrayList<>();
    for (BundledPackage each : carried) {
      for (String entry : each.jarEntries()) {
        if (each.getClass().getResource("/" + entry) instanceof URL place
            && place.openConnection() instanceof JarURLConnection inJar) {
          jars.add(Path.of(URI.create(inJar.getJarFileURL().toString())));
        }
      }
    }
    return jars;
  }

  /** Whether an entry of the runtime belongs in the jar. */
  boolean keeps(String entry) {
    return leftOut.stream().noneMatch(entry::startsWith);
  }

  /** A list of services must not name a class that was left out. */
  void dropServices(JarContents contents) {
    contents.removeProviders(provider -> !keeps(provider.strip().replace('.', '/')));
  }
}
