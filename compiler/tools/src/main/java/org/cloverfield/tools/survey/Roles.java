package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.call.RolePattern;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/**
 * The role of each argument of a built-in, by its declaration, and what is wrong if they do not fit
 * that.
 */
final class Roles {
  /** It is an object, and so has no declaration. */
  private static final RolePattern CLASS_COMMAND =
      new RolePattern("'create' VALUE DEFINITIONS | 'new' DEFINITIONS");

  private final List<Argument> words;
  private final List<@Nullable String> literals = new ArrayList<>();
  private final List<Role> roles;
  private @Nullable String fault;

  /** Reads the arguments of a built-in, or with an empty name those of any other command. */
  Roles(String name, @Nullable Command command, List<Argument> words, Builtins builtins) {
    this.words = words;
    words.forEach(word -> literals.add(word.literal()));
    roles = new ArrayList<>(Collections.nCopies(words.size(), Role.VALUE));
    if (command instanceof BuiltinCommand builtin) {
      read(name, builtin);
      readDefinition(name, builtins);
    } else if (name.equals("oo::class")) {
      take(0, CLASS_COMMAND.match(literals));
    }
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i).word() instanceof Word.Expand) {
        roles.set(i, Role.VALUE);
        fault = null;
      }
    }
  }

  List<Role> all() {
    return List.copyOf(roles);
  }

  /** What is wrong with the order or number of the words, beyond what the usage can say. */
  @Nullable String fault() {
    return fault;
  }

  private void take(int from, @Nullable List<Role> found) {
    for (int i = 0; found != null && i < found.size(); i++) {
      roles.set(from + i, found.get(i));
    }
  }

  private void read(String name, BuiltinCommand builtin) {
    List<Role> found = builtin.rolesOf(literals);
    take(0, found);
    if (found == null) {
      fault = diagnose(name, builtin);
    }
    for (int i = 1; builtin.effect() == Effect.NAMED_VARIABLES && i < words.size(); i++) {
      // An option in a variable would shift the rest, so only a plain name is taken for one.
      if (roles.get(i) == Role.WRITE && words.get(i).isBraced()) {
        roles.set(i, Role.TEXT);
      }
    }
  }

  /** The words of one definition may follow {@code oo::define} in place of a script. */
  private void readDefinition(String name, Builtins builtins) {
    int at =
        name.equals("oo::define") || name.equals("oo::objdefine")
            ? 1
            : name.equals("oo::define::self") ? 0 : words.size();
    if (at < words.size() - 1) {
      String inner = "oo::define::" + literals.get(at);
      take(
          at + 1,
          new Roles(
                  inner, builtins.find("::" + inner), words.subList(at + 1, words.size()), builtins)
              .roles);
    }
  }

  private @Nullable String diagnose(String name, BuiltinCommand builtin) {
    return switch (name) {
      case "foreach", "lmap", "task map" ->
          "wrong # args: each list of variables needs a list of values, and a body follows";
      case "if" -> {
        takeLongestStart(builtin);
        yield fitsWithMore(builtin, 1) || fitsWithMore(builtin, 2)
            ? "wrong # args: \"if\" lacks a condition or a script; its brace must be on the same"
                + " line"
            : "wrong # args: extra words after \"else\" clause in \"if\" command";
      }
      case "try" -> {
        int next = takeLongestStart(builtin);
        yield next == words.size() || literals.get(next) == null
            ? null
            : "wrong # args: a clause of \"try\" is \"on code variables script\","
                + " \"trap pattern variables script\" or \"finally script\"";
      }
      case "switch" ->
          mayHaveComputedOption()
              ? null
              : "wrong # args: \"switch\" needs a string, and a body for each pattern";
      default -> null;
    };
  }

  /** Reads as many words as make a whole command, and says how many that is. */
  private int takeLongestStart(BuiltinCommand builtin) {
    for (int count = words.size() - 1; count > 0; count--) {
      List<Role> found = builtin.rolesOf(literals.subList(0, count));
      if (found != null) {
        take(0, found);
        return count;
      }
    }
    return 0;
  }

  private boolean fitsWithMore(BuiltinCommand builtin, int count) {
    List<@Nullable String> longer = new ArrayList<>(literals);
    longer.addAll(Collections.nCopies(count, ""));
    return builtin.rolesOf(longer) != null;
  }

  private boolean mayHaveComputedOption() {
    int at = 0;
    while (at < words.size() && words.get(at).isOption()) {
      at++;
    }
    return at < words.size() - 1 && literals.get(at) == null;
  }
}
