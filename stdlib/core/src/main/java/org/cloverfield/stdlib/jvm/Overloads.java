package org.cloverfield.stdlib.jvm;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The methods of one name in a class, or its constructors, with the calls to them that are linked.
 *
 * <p>The kinds of its arguments alone decide a call, so each list of kinds is resolved and linked
 * once. The sites form a chain, the newest first, that starts afresh when it grows long.
 */
final class Overloads {
  private static final int MOST_SITES = 32;

  private final Bridge bridge;
  private final Class<?> owner;
  private final String name;
  private final List<Executable> candidates;
  private final Map<Executable, MethodHandle> linked = new HashMap<>();
  private @Nullable Site sites;
  private int siteCount;

  /** The calls whose arguments are all numbers, by their shape. */
  private final Map<Integer, NumericCall> numeric = new HashMap<>();

  private int lastShape = NumericCall.NO_SHAPE;
  private @Nullable NumericCall lastNumeric;

  /** A candidate that can take the arguments; {@code types} has one type for each of those. */
  private record Match(Executable target, List<Class<?>> types, boolean gathers) {}

  private static final class Site {
    final Object[] kinds;
    final Class<?>[] parameters;
    final boolean gathers;
    final boolean returnsNothing;
    final boolean constructs;
    final MethodHandle handle;
    final @Nullable Site older;

    Site(Object[] kinds, Match match, MethodHandle handle, @Nullable Site older) {
      this.kinds = kinds;
      this.parameters = match.target().getParameterTypes();
      this.gathers = match.gathers();
      this.returnsNothing = match.target() instanceof Method it && it.getReturnType() == void.class;
      this.constructs = !(match.target() instanceof Method);
      this.handle =
          handle.asType(handle.type().generic()).asSpreader(Object[].class, parameters.length);
      this.older = older;
    }
  }

  Overloads(Bridge bridge, Class<?> owner, String name, List<Executable> candidates) {
    this.bridge = bridge;
    this.owner = owner;
    this.name = name;
    this.candidates = candidates;
  }

  /** Calls with the words from {@code first} on. Only an instance method has a receiver. */
  Value call(Interp interp, @Nullable Object receiver, Value[] words, int first) {
    int shape = NumericCall.shapeOf(words, first);
    if (shape != NumericCall.NO_SHAPE) {
      if (shape != lastShape) {
        lastNumeric = numeric.computeIfAbsent(shape, _ -> linkNumeric(receiver, shape));
        lastShape = shape;
      }
      NumericCall direct = lastNumeric;
      if (direct != null && direct != NumericCall.NONE) {
        return direct.call(bridge, receiver, words, first);
      }
    }
    return convertAndCall(interp, receiver, words, first);
  }

  private NumericCall linkNumeric(@Nullable Object receiver, int shape) {
    MethodHandle handle = numericHandle(receiver, NumericCall.kindsOf(shape));
    return handle == null ? NumericCall.NONE : new NumericCall(handle);
  }

  /** The handle for numbers of these kinds, if they are passed as they are; else null. */
  @Nullable MethodHandle numericHandle(@Nullable Object receiver, Kind[] kinds) {
    Match match = choose(kinds);
    boolean direct = !match.gathers() && match.target() instanceof Method;
    for (Class<?> type : match.types()) {
      direct &= type == int.class || type == long.class || type == double.class;
    }
    return direct ? handleOf(receiver, match) : null;
  }

  boolean takeOnlyScalars() {
    for (Executable candidate : candidates) {
      for (Class<?> type : candidate.getParameterTypes()) {
        if (!type.isPrimitive() && type != String.class) {
          return false;
        }
      }
    }
    return true;
  }

  private Value convertAndCall(Interp interp, @Nullable Object receiver, Value[] words, int first) {
    Value[] values = new Value[words.length - first];
    Object[] kinds = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Kind.plain(words[first + i]);
      kinds[i] = Kind.ofArgument(values[i]);
    }
    Site site = sites;
    while (site != null && !Arrays.equals(site.kinds, kinds)) {
      site = site.older;
    }
    site = site != null ? site : link(receiver, kinds);
    @Nullable Object[] arguments = new Object[site.parameters.length];
    int fixed = arguments.length - (site.gathers ? 1 : 0);
    for (int i = 0; i < fixed; i++) {
      arguments[i] = Conversion.applyFitting(interp, values[i], kinds[i], site.parameters[i]);
    }
    if (site.gathers) {
      arguments[fixed] =
          Conversion.array(interp, values, fixed, site.parameters[fixed].getComponentType());
    }
    Object result;
    try {
      result = (Object) site.handle.invokeExact(receiver, arguments);
    } catch (Throwable thrown) {
      throw bridge.failure(thrown);
    }
    return site.returnsNothing
        ? Text.EMPTY
        : site.constructs ? bridge.hold(result) : bridge.toScript(result);
  }

  private MethodHandle handleOf(@Nullable Object receiver, Match match) {
    MethodHandle handle = linked.get(match.target());
    if (handle == null) {
      try {
        handle = bridge.linker().link(owner, receiver, match.target());
      } catch (Throwable thrown) {
        throw bridge.failure(thrown);
      }
      if (handle == null) {
        throw new ScriptError(
            owner.getTypeName() + " does not let other modules call " + signature(match.target()),
            "CLOVER",
            "JAVA",
            "MEMBER");
      }
      linked.put(match.target(), handle);
    }
    return handle;
  }

  private Site link(@Nullable Object receiver, Object[] kinds) {
    Match match = choose(kinds);
    MethodHandle handle = handleOf(receiver, match);
    Site site = new Site(kinds, match, handle, siteCount++ % MOST_SITES == 0 ? null : sites);
    sites = site;
    return site;
  }

  /** As in Java, gathering arguments into an array is the last resort. */
  private Match choose(Object[] kinds) {
    List<Match> matches = matches(kinds, false);
    if (owner == BigDecimal.class && kinds.length > 0 && kinds[0] == Kind.REAL) {
      // A script's 9.99 means those digits, and not the double that is nearest to them.
      matches.removeIf(
          match -> !(match.target() instanceof Method) && match.types().getFirst() == double.class);
    }
    matches = matches.isEmpty() ? matches(kinds, true) : matches;
    List<Match> best = new ArrayList<>();
    for (Match match : matches) {
      if (matches.stream().noneMatch(other -> beats(other, match, kinds))) {
        best.add(match);
      }
    }
    if (best.size() == 1) {
      return best.getFirst();
    }
    String call = owner.getTypeName() + (candidates.getFirst() instanceof Method ? "." + name : "");
    call += "(" + String.join(", ", Arrays.stream(kinds).map(Conversion::describe).toList()) + ")";
    throw best.isEmpty()
        ? refusal("no overload fits " + call, "OVERLOAD", candidates)
        : refusal("ambiguous call " + call, "AMBIGUOUS", best.stream().map(Match::target).toList());
  }

  private List<Match> matches(Object[] kinds, boolean gathering) {
    List<Match> matches = new ArrayList<>();
    for (Executable candidate : candidates) {
      List<Class<?>> types = new ArrayList<>(List.of(candidate.getParameterTypes()));
      if (gathering && candidate.isVarArgs()) {
        Class<?> element = types.removeLast().getComponentType();
        while (types.size() < kinds.length) {
          types.add(element);
        }
      } else if (gathering || (candidate.isVarArgs() && !endsInObject(kinds))) {
        continue; // Any text could be read as the array, and would be split into words.
      }
      boolean fits = types.size() == kinds.length;
      for (int i = 0; fits && i < kinds.length; i++) {
        fits = Kind.cost(kinds[i], types.get(i)) != Kind.NEVER;
      }
      if (fits) {
        matches.add(new Match(candidate, types, gathering));
      }
    }
    return matches;
  }

  private static boolean endsInObject(Object[] kinds) {
    return kinds.length > 0 && kinds[kinds.length - 1] instanceof Class;
  }

  private static boolean beats(Match one, Match other, Object[] kinds) {
    return suitsAsWell(one, other, kinds) && !suitsAsWell(other, one, kinds);
  }

  private static boolean suitsAsWell(Match one, Match other, Object[] kinds) {
    for (int i = 0; i < kinds.length; i++) {
      Class<?> mine = one.types().get(i);
      Class<?> theirs = other.types().get(i);
      int order = Integer.compare(Kind.cost(kinds[i], mine), Kind.cost(kinds[i], theirs));
      if (order > 0 || (order == 0 && !theirs.isAssignableFrom(mine))) {
        return false;
      }
    }
    return true;
  }

  private ScriptError refusal(String message, String code, List<Executable> shown) {
    List<String> lines = shown.stream().map(this::signature).sorted().toList();
    return new ScriptError(
        message + "; the candidates are:\n    " + String.join("\n    ", lines),
        "CLOVER",
        "JAVA",
        code);
  }

  private String signature(Executable target) {
    String types =
        String.join(
            ", ", Arrays.stream(target.getParameterTypes()).map(Class::getSimpleName).toList());
    return name
        + "("
        + (target.isVarArgs() ? types.substring(0, types.length() - 2) + "..." : types)
        + ")";
  }
}
