package org.cloverfield.runtime.interp.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cloverfield.runtime.operation.Glob;
import org.jspecify.annotations.Nullable;

/**
 * Says which {@link Role} each of a call's arguments has. It is a regular expression over words,
 * with groups, {@code |}, {@code ?} and {@code *}, in which the first way to match wins:
 *
 * <ul>
 *   <li>a role's name takes any one word;
 *   <li>{@code 'glob'} takes a literal word that matches, and {@code $} a computed one, as a plain
 *       value;
 *   <li>{@code !'glob'} takes nothing, and fails before a literal that matches.
 * </ul>
 */
public final class RolePattern {
  /** A state of the automaton. One that takes no word and has no test only leads on. */
  private static final class Step {
    final int number;
    @Nullable Role role;
    @Nullable String glob;
    boolean computed;
    @Nullable Step next;
    @Nullable Step otherwise;

    Step(int number) {
      this.number = number;
    }

    boolean admits(@Nullable String word) {
      boolean matches = glob != null && word != null && Glob.matches(glob, word);
      return role == null ? !matches : computed ? word == null : glob == null || matches;
    }
  }

  private record Choice(Step step, int at) {}

  private final String source;
  private final Step start;
  private final Step end;
  private int steps;
  private int read;

  /** Throws {@code IllegalArgumentException} if the text is no pattern. */
  public RolePattern(String source) {
    this.source = source;
    start = new Step(steps++);
    end = alternatives(start);
    if (read < source.length()) {
      throw new IllegalArgumentException("unopened ) in roles: " + source);
    }
  }

  /**
   * Each of these readers adds steps after one that leads nowhere yet, and returns another such.
   */
  private Step alternatives(Step from) {
    Step last = new Step(steps++);
    Step fork = from;
    while (true) {
      fork.next = new Step(steps++);
      sequence(fork.next).next = last;
      if (!accept('|')) {
        return last;
      }
      fork.otherwise = new Step(steps++);
      fork = fork.otherwise;
    }
  }

  private Step sequence(Step from) {
    Step last = from;
    while (hasMore() && source.charAt(read) != '|' && source.charAt(read) != ')') {
      Step fork = last;
      fork.next = new Step(steps++);
      Step afterItem = item(fork.next);
      last = new Step(steps++);
      boolean repeats = accept('*');
      afterItem.next = repeats ? fork : last;
      fork.otherwise = repeats || accept('?') ? last : null;
    }
    return last;
  }

  private Step item(Step step) {
    if (accept('(')) {
      Step last = alternatives(step);
      if (!accept(')')) {
        throw new IllegalArgumentException("unclosed ( in roles: " + source);
      }
      return last;
    }
    step.role = accept('!') ? null : Role.VALUE;
    if (accept('\'')) {
      int close = source.indexOf('\'', read);
      if (close < 0) {
        throw new IllegalArgumentException("unclosed ' in roles: " + source);
      }
      step.glob = source.substring(read, close);
      read = close + 1;
    } else if (accept('$')) {
      step.computed = true;
    } else {
      int first = read;
      while (read < source.length() && Character.isJavaIdentifierStart(source.charAt(read))) {
        read++;
      }
      step.role = Role.valueOf(source.substring(first, read));
    }
    step.next = new Step(steps++);
    return step.next;
  }

  private boolean hasMore() {
    while (read < source.length() && source.charAt(read) == ' ') {
      read++;
    }
    return read < source.length();
  }

  private boolean accept(char mark) {
    boolean found = hasMore() && source.charAt(read) == mark;
    read += found ? 1 : 0;
    return found;
  }

  /** The roles, or null if the words do not fit. A word that is computed is given as null. */
  public @Nullable List<Role> match(List<@Nullable String> words) {
    Role[] roles = new Role[words.size()];
    // A step that has failed at a word would fail there again.
    BitSet tried = new BitSet();
    List<Choice> choices = new ArrayList<>();
    choices.add(new Choice(start, 0));
    while (!choices.isEmpty()) {
      Choice choice = choices.removeLast();
      int at = choice.at();
      for (Step step = choice.step();
          step != null && !tried.get(at * steps + step.number);
          step = step.next) {
        tried.set(at * steps + step.number);
        if (step == end && at == roles.length) {
          return Arrays.asList(roles);
        }
        if (step.otherwise != null) {
          choices.add(new Choice(step.otherwise, at));
        }
        if (at < roles.length ? !step.admits(words.get(at)) : step.role != null) {
          break;
        }
        if (step.role != null) {
          roles[at++] = step.role;
        }
      }
    }
    return null;
  }
}
