package org.cloverfield.tools.survey;

import org.cloverfield.runtime.syntax.Word;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The role of each argument of a built-in. */
final class Roles {
  /** Commands, then a role for each argument. A star marks the one that takes any number. */
  private static final String TABLE =
      """
      proc: TEXT PARAMETERS BODY
      closure: WRITES PARAMETERS BODY
      apply: LAMBDA VALUE*
      while: EXPRESSION SCRIPT
      for: SCRIPT EXPRESSION SCRIPT SCRIPT
      dict for, dict map, loop: WRITES LIST SCRIPT
      dict with: WRITE TEXT* SCRIPT
      catch: SCRIPT WRITE*
      time: SCRIPT TEXT*
      using: TEXT SCRIPT
      subst: TEXT* TEMPLATE
      namespace code: ELSEWHERE
      package ifneeded: TEXT TEXT ELSEWHERE
      fileevent, chan event: TEXT TEXT CALLBACK
      oo::define::method: TEXT PARAMETERS METHOD
      oo::define::constructor: PARAMETERS METHOD
      oo::define::destructor: METHOD
      incr, lappend, lset, const, vwait, info exists, array exists: WRITE VALUE*
      dict set, dict unset, dict incr, dict lappend, dict append, ledit, lpop: WRITE VALUE*
      array names, array get, array size, array unset: WRITE TEXT*
      append: WRITE FRAGMENT*
      array set: WRITE LIST
      lassign: LIST WRITE*
      gets, chan gets, file stat, file lstat: TEXT WRITE*
      scan, binary scan, info default: TEXT TEXT WRITE*
      file tempfile: WRITE TEXT*
      global: LINK*
      llength, join, lreverse, lrange, dict size, dict keys, dict values: LIST TEXT*
      lsort: VALUE* LIST
      lsearch: VALUE* LIST TEXT
      string map: TEXT* LIST FRAGMENT
      format: FRAGMENT*
      puts, chan puts, split, exec, open, glob, error, clock format, clock scan: TEXT*
      string match, string equal, string compare, string first, string last, string length: TEXT*
      """;

  private static final Map<String, List<String>> PATTERNS = new HashMap<>();

  static {
    for (String row : TABLE.lines().toList()) {
      String[] sides = row.split(": ", 2);
      for (String command : sides[0].split(", ", -1)) {
        PATTERNS.put(command, List.of(sides[1].split(" ", -1)));
      }
    }
  }

  private final List<Argument> words;
  private final int count;
  private final Role[] roles;
  private @Nullable String fault;

  /** Reads the arguments of a built-in, or with an empty name those of any other command. */
  Roles(String builtin, List<Argument> words) {
    this.words = words;
    count = words.size();
    roles = new Role[count];
    Arrays.fill(roles, Role.VALUE);
    assign(builtin.replace("oo::objdefine::", "oo::define::"));
    for (int i = 0; i < count; i++) {
      if (words.get(i).word() instanceof Word.Expand) {
        roles[i] = Role.VALUE;
        fault = null;
      }
    }
  }

  List<Role> all() {
    return List.of(roles);
  }

  /** What is wrong with the order or number of the words, beyond what the usage can say. */
  @Nullable String fault() {
    return fault;
  }

  private void assign(String builtin) {
    switch (builtin) {
      case "set" -> put(0, count == 1 ? Role.READ : Role.WRITE);
      case "if" -> conditional();
      case "switch" -> selection();
      case "try" -> handlers();
      case "expr" -> joined(0, Role.EXPRESSION, Role.EXPRESSION_PART);
      case "eval" -> joined(0, Role.SCRIPT, Role.SCRIPT_PART);
      case "namespace eval" -> joined(1, Role.NAMESPACE, Role.SCRIPT_PART);
      case "interp eval" -> joined(1, Role.ELSEWHERE, Role.SCRIPT_PART);
      case "uplevel" -> joined(count > 1 && isLevel(0) ? 1 : 0, Role.ELSEWHERE, Role.SCRIPT_PART);
      case "after" -> joined(is(0, "cancel", "info") ? count : 1, Role.CALLBACK, Role.SCRIPT_PART);
      case "foreach", "lmap", "task map" -> {
        pairs(0, count - 1, Role.WRITES, Role.LIST);
        put(count - 1, Role.SCRIPT);
        if (count % 2 == 0) {
          Arrays.fill(roles, Role.VALUE);
          fault = "wrong # args: each list of variables needs a list of values, and a body follows";
        }
      }
      case "dict update" -> {
        pairs(0, count - 1, Role.WRITE, Role.TEXT);
        put(count - 1, Role.SCRIPT);
      }
      case "dict filter" -> {
        if (count == 4 && is(1, "script")) {
          put(2, Role.WRITES);
          put(3, Role.SCRIPT);
        }
      }
      case "variable" -> pairs(0, count, Role.LINK, Role.VALUE);
      case "upvar" -> pairs(count % 2, count, Role.TEXT, Role.WRITE);
      case "namespace upvar" -> pairs(1, count, Role.TEXT, Role.WRITE);
      case "regexp" -> matching(2);
      case "regsub" -> matching(3);
      case "string is" -> {
        for (int i = 1; i < count - 2; i++) {
          put(i + 1, words.get(i).sketch("").startsWith("-f") ? Role.WRITE : Role.TEXT);
        }
      }
      case "oo::class" -> put(is(0, "create") ? 2 : is(0, "new") ? 1 : -1, Role.DEFINITIONS);
      case "oo::define", "oo::objdefine" -> definition(1);
      case "oo::define::self" -> definition(0);
      default -> follow(PATTERNS.getOrDefault(builtin, List.of()));
    }
  }

  private boolean is(int index, String... values) {
    return index < count && words.get(index).is(values);
  }

  private boolean isLevel(int index) {
    return words.get(index).sketch("0").matches("#?\\d+");
  }

  private void put(int index, Role role) {
    if (index >= 0 && index < count) {
      roles[index] = role;
    }
  }

  private void pairs(int from, int to, Role first, Role second) {
    for (int i = from; i < to; i++) {
      roles[i] = (i - from) % 2 == 0 ? first : second;
    }
  }

  private void joined(int from, Role whole, Role part) {
    for (int i = from; i < count; i++) {
      roles[i] = from == count - 1 ? whole : part;
    }
  }

  private void follow(List<String> pattern) {
    boolean starred = pattern.stream().anyMatch(item -> item.endsWith("*"));
    int spare = count - pattern.size() + (starred ? 1 : 0);
    if (starred ? spare < 0 : spare != 0) {
      return;
    }
    int at = 0;
    for (String item : pattern) {
      int next = at + (item.endsWith("*") ? spare : 1);
      Arrays.fill(roles, at, next, Role.valueOf(item.replace("*", "")));
      at = next;
    }
  }

  private void conditional() {
    int at = 0;
    do {
      put(at++, Role.EXPRESSION);
      at += is(at, "then") ? 1 : 0;
      put(at++, Role.SCRIPT);
    } while (is(at, "elseif") && ++at <= count);
    if (at < count) {
      at += is(at, "else") ? 1 : 0;
      put(at == count - 1 ? at : -1, Role.SCRIPT);
      at++;
    }
    if (at != count) {
      fault =
          at > count
              ? "wrong # args: \"if\" lacks a condition or a script; its brace must be on the same"
                  + " line"
              : "wrong # args: extra words after \"else\" clause in \"if\" command";
    }
  }

  private void selection() {
    int at = 0;
    while (at < count - 2 && words.get(at).isOption() && !is(at++, "--")) {
      if (words.get(at - 1).sketch("").matches("-(matchv|indexv).*")) {
        put(at++, Role.WRITE);
      }
    }
    // A computed word may be an option, as in "switch $mode -- $text {...}".
    if (at == count - 2 || (count > 3 && is(count - 3, "--"))) {
      put(count - 1, Role.ARMS);
    } else if ((count - at) % 2 == 1 && count - at > 1) {
      pairs(at + 1, count, Role.TEXT, Role.SCRIPT);
      for (int i = at + 2; i < count; i += 2) {
        roles[i] = is(i, "-") ? Role.TEXT : Role.SCRIPT;
      }
    } else if (at >= count - 1 || words.get(at).literal() != null) {
      fault = "wrong # args: \"switch\" needs a string, and a body for each pattern";
    }
  }

  private void handlers() {
    put(0, Role.SCRIPT);
    int at = 1;
    for (; is(at, "on", "trap") && at + 3 < count; at += 4) {
      put(at + 1, Role.LIST);
      put(at + 2, Role.WRITES);
      put(at + 3, is(at + 3, "-") ? Role.TEXT : Role.SCRIPT);
    }
    if (is(at, "finally") && at + 2 == count) {
      put(at + 1, Role.SCRIPT);
    } else if (at < count && words.get(at).literal() != null) {
      fault =
          "wrong # args: a clause of \"try\" is \"on code variables script\","
              + " \"trap pattern variables script\" or \"finally script\"";
    }
  }

  /** Options, some operands, and then the names of variables. */
  private void matching(int operands) {
    int at = 0;
    while (at < count && words.get(at).isOption() && !is(at++, "--")) {
      at += is(at - 1, "-start") ? 1 : 0;
    }
    for (int i = 0; i < count; i++) {
      // An option in a variable would shift the rest, so only a plain name is taken for one.
      boolean name = i >= at + operands && !words.get(i).isBraced();
      roles[i] = name ? Role.WRITE : Role.TEXT;
    }
  }

  /** A script of definitions, or the words of one. */
  private void definition(int from) {
    if (from == count - 1) {
      put(from, Role.DEFINITIONS);
    } else if (from < count) {
      String command = "oo::define::" + words.get(from).literal();
      Role[] inner = new Roles(command, words.subList(from + 1, count)).roles;
      System.arraycopy(inner, 0, roles, from + 1, inner.length);
    }
  }
}
