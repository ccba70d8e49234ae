package org.cloverfield.tools.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Follows {@code source} and {@code package require} from the files that are checked, and knows
 * which of them may get commands or variables from code that cannot be read.
 */
final class Dependencies {
  /** A file that sources itself in a child namespace would have no end of them. */
  private static final int MOST_ROUNDS = 8;

  private static final List<String> GLOBAL = List.of("");

  /** A file, the namespaces that it runs in, and what it loads. */
  private record Member(SourceFile file, List<String> namespaces, Set<Load> loads) {}

  private final Resolver resolver;
  private final Reach reach;
  private final PackageFiles installed;
  private final Map<Path, Member> members = new LinkedHashMap<>();
  private final Set<Path> given = new HashSet<>();
  private final Map<String, Boolean> bundled = new HashMap<>();
  private final Map<String, List<SourceFile>> providers = new HashMap<>();
  private final Map<SourceFile, List<SourceFile>> users = new HashMap<>();
  private final Set<Path> incompleteFolders = new HashSet<>();

  /** The files that have been read since the last change began. */
  private final Set<SourceFile> learnt = new LinkedHashSet<>();

  Dependencies(Resolver resolver, Reach reach) {
    this.resolver = resolver;
    this.reach = reach;
    installed = new PackageFiles(resolver.builtins().packageFolders());
  }

  /**
   * Teaches the resolver all that some files define or load, and returns the files that it read.
   */
  List<SourceFile> put(List<SourceFile> files) {
    for (SourceFile file : files) {
      given.add(file.location());
      resolver.host().search(file.folder());
      learn(file, members.get(file.location()) instanceof Member old ? old.namespaces() : GLOBAL);
    }
    return settle();
  }

  /** Drops a file, and returns those that had to be read again. */
  List<SourceFile> remove(Path location) {
    given.remove(location);
    forget(members.remove(location));
    return settle();
  }

  /** The given files, and those that they load. */
  List<SourceFile> all() {
    return members.values().stream().map(Member::file).toList();
  }

  @Nullable SourceFile at(Path location) {
    return members.get(location) instanceof Member member ? member.file() : null;
  }

  /** A namespace in which a file runs. */
  String namespaceOf(SourceFile file) {
    return members.get(file.location()) instanceof Member member
        ? member.namespaces().getFirst()
        : "";
  }

  Set<String> packages() {
    Set<String> names = new TreeSet<>(installed.names());
    names.addAll(providers.keySet());
    names.addAll(resolver.host().packages());
    names.removeIf(name -> name.contains(Site.UNKNOWN));
    return names;
  }

  /** Whether all the code that a file may use has been read. */
  boolean areKnown(SourceFile file) {
    return !incompleteFolders.contains(file.folder());
  }

  /** Whether two files are neighbours, or one loads the other, or a third loads both. */
  boolean areRelated(SourceFile one, SourceFile other) {
    return one.folder().equals(other.folder())
        || !Collections.disjoint(withUsers(one), withUsers(other));
  }

  private List<SourceFile> withUsers(SourceFile file) {
    return Stream.concat(Stream.of(file), users.getOrDefault(file, List.of()).stream()).toList();
  }

  private void forget(@Nullable Member member) {
    if (member != null) {
      resolver.definitions().forget(member.file());
      reach.forget(member.file());
      learnt.remove(member.file());
    }
  }

  private void learn(SourceFile file, List<String> namespaces) {
    forget(members.get(file.location()));
    List<Call> calls = new ArrayList<>();
    namespaces.forEach(namespace -> calls.addAll(resolver.learn(file, namespace)));
    reach.learn(file, calls);
    Set<Load> loads = new LinkedHashSet<>();
    for (Call call : calls) {
      if (Load.of(call, resolver) instanceof Load load) {
        loads.add(load);
      }
    }
    members.put(file.location(), new Member(file, namespaces, loads));
    learnt.add(file);
  }

  /** Links the files, until each has been read in the namespaces where it is sourced. */
  private List<SourceFile> settle() {
    link();
    for (int round = 0; round < MOST_ROUNDS && moveSourcedFiles(); round++) {
      link();
    }
    List<SourceFile> read = List.copyOf(learnt);
    learnt.clear();
    return read;
  }

  private boolean moveSourcedFiles() {
    Map<Path, Set<String>> homes = new HashMap<>();
    for (Member member : members.values()) {
      for (Load load : member.loads()) {
        if (load instanceof Load.Sources(Path path, String namespace)) {
          homes.computeIfAbsent(path, _ -> new TreeSet<>()).add(namespace);
        }
      }
    }
    boolean moved = false;
    for (Member member : List.copyOf(members.values())) {
      List<String> namespaces =
          homes.getOrDefault(member.file().location(), Set.of("")).stream()
              .limit(MOST_ROUNDS)
              .toList();
      if (!namespaces.equals(member.namespaces())) {
        learn(member.file(), namespaces);
        moved = true;
      }
    }
    return moved;
  }

  private void link() {
    providers.clear();
    users.clear();
    members.values().forEach(this::noteProvided);
    Deque<Member> pending = new ArrayDeque<>(members.values());
    Deque<SourceFile> spreading = new ArrayDeque<>();
    while (!pending.isEmpty()) {
      Member member = pending.remove();
      for (Load load : member.loads()) {
        List<SourceFile> loaded = follow(load, pending);
        if (loaded == null) {
          spreading.add(member.file());
        } else {
          loaded.forEach(
              file -> users.computeIfAbsent(file, _ -> new ArrayList<>()).add(member.file()));
        }
      }
    }
    incompleteFolders.clear();
    Set<SourceFile> incomplete = new HashSet<>();
    while (!spreading.isEmpty()) {
      SourceFile file = spreading.remove();
      if (incomplete.add(file)) {
        spreading.addAll(users.getOrDefault(file, List.of()));
        // A file may be loaded by a neighbour, and use what that one has loaded.
        if (given.contains(file.location())) {
          incompleteFolders.add(file.folder());
        }
      }
    }
  }

  private void noteProvided(Member member) {
    for (Load load : member.loads()) {
      if (load instanceof Load.Provides(String name)) {
        providers.computeIfAbsent(name, _ -> new ArrayList<>()).add(member.file());
      }
    }
  }

  /** The files that are loaded, or null if commands are brought in that cannot be read. */
  private @Nullable List<SourceFile> follow(Load load, Deque<Member> pending) {
    return switch (load) {
      case Load.Provides _ -> List.of();
      case Load.Unreadable _ -> null;
      case Load.Sources sources -> read(List.of(sources.path()), pending);
      case Load.Requires(String name) -> {
        if (providers.containsKey(name)) {
          yield List.copyOf(providers.get(name));
        }
        yield resolver.host().packages().contains(name)
                || bundled.computeIfAbsent(name, this::loadBundled)
            ? List.of()
            : read(installed.of(name), pending);
      }
    };
  }

  /** Of Tk only the names of the commands are known, and not the variables that widgets set. */
  private boolean loadBundled(String name) {
    if (name.equals("Tk") || name.equals("tk")) {
      resolver.host().declare(name, TkCommands.declarations());
      return false;
    }
    return resolver.builtins().load(name);
  }

  private @Nullable List<SourceFile> read(List<Path> paths, Deque<Member> pending) {
    List<SourceFile> read = new ArrayList<>();
    for (Path path : paths) {
      SourceFile file = at(path.toAbsolutePath().normalize());
      if (file == null) {
        try {
          file = SourceFile.readLeniently(path);
        } catch (IOException | ScriptError unreadable) {
          return null;
        }
        learn(file, GLOBAL);
        Member member = Objects.requireNonNull(members.get(file.location()));
        noteProvided(member);
        pending.add(member);
      }
      read.add(file);
    }
    return read.isEmpty() ? null : read;
  }
}
