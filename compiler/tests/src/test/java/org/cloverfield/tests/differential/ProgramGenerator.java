package org.cloverfield.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes Tcl programs that end, print their whole state, and are hard on an optimizer: arithmetic
 * at the 64-bit edge, changes of type in loops, aliased lists and dicts, upvar, uplevel, traces,
 * redefinition, errors, coroutines, objects, calls that come to need frames, and in Cloverfield
 * references. The same seed gives the same program. Each statement has lines of its own.
 */
final class ProgramGenerator {
  private static final List<String> SMALL =
      List.of("0", "1", "2", "3", "5", "7", "-1", "-4", "31", "255", "1000");
  private static final List<String> AWKWARD =
      List.of(
          "9223372036854775807",
          "-9223372036854775807",
          "4611686018427387904",
          "4294967295",
          "3037000500",
          "18446744073709551617",
          "9007199254740993",
          "0x10",
          "0.5",
          "-2.25",
          "3.0",
          "1e3",
          "1e308",
          "0b11");
  private static final List<String> OPERATORS =
      List.of(
          "+", "+", "-", "-", "*", "*", "/", "%", "&", "|", "^", "<", "<=", ">", "==", "!=", "&&",
          "||");
  private static final List<String> NUMBERS = List.of("a", "b", "c", "d");
  private static final List<String> LISTS = List.of("l", "m");
  private static final List<String> DICTS = List.of("p", "q");
  private static final Pattern PLACEHOLDER = Pattern.compile("@[nldse]");

  private final Random random;
  private final boolean clover;
  private final List<String> fixtures = new ArrayList<>(Fixtures.CALLS);
  private int procedure;
  private boolean closed;
  private boolean yields;
  private int loops;
  private int counters;

  private ProgramGenerator(long seed) {
    clover = isClover(seed);
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static boolean isClover(long seed) {
    return seed % 4 == 3;
  }

  /**
   * A program that leaves what it has to say in the variable {@code log}, and its errors' traces in
   * {@code traces}.
   */
  static String generate(long seed) {
    return new ProgramGenerator(seed).program();
  }

  private String program() {
    StringBuilder out = new StringBuilder(Fixtures.PRELUDE);
    if (chance(4)) {
      out.append(Fixtures.OBJECTS);
      fixtures.addAll(Fixtures.METHOD_CALLS);
      fixtures.addAll(Fixtures.METHOD_CALLS);
    }
    if (clover) {
      fixtures.addAll(Fixtures.REFERENCES);
      fixtures.addAll(Fixtures.REFERENCES);
    }
    String start =
        "set c 2; set d 0.5; set l [lrepeat 14 1]; set m $l; set p {x 1}; set q $p; set s {}\n";
    int procedures = chance(8) ? 4 : 1 + random.nextInt(2);
    for (procedure = 0; procedure < procedures; procedure++) {
      closed = !chance(3);
      String end = "show $a $b $c $l $m $p $q $s\n";
      out.append(
          "proc f%d {a b} {\n%s%s%sreturn [expr {%s}]\n}\n"
              .formatted(
                  procedure,
                  chance(3) ? "global g\n" + start : "set g 3\n" + start,
                  block(2, 4),
                  chance(3) ? "" : end,
                  expression(1)));
    }
    closed = false;
    out.append("set a 1; set b 2; set round 0\n").append(start);
    String last = chance(3) ? "try {\n" + block(1, 3) + "}" : "";
    if (chance(4)) {
      yields = true;
      out.append(
          "proc source {a b} {\nset g 3\n%syield\nforeach turn [lrepeat 20 0] {\nyield $a\n%s}\n}\n"
              .formatted(start, block(1, 3)));
      out.append("coroutine resume source 1 2\n");
      last = "resume";
    }
    out.append(
        "foreach x {1 2 3 4 5 %s 6 %s 7} {\nincr round\n".formatted(pick(AWKWARD), pick(AWKWARD)));
    for (int i = 0; i < procedures; i++) {
      out.append(attempt("f%d $x %s".formatted(i, pick(SMALL))));
    }
    return out.append(attempt(last)).append("}\nstate\nshow $g $hits\n").toString();
  }

  private static String attempt(String script) {
    return "if {[catch {\n%s\n} r] == 1} {lappend traces $errorInfo $errorCode}; show $r\n"
        .formatted(script);
  }

  private String filled(String template) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group().charAt(1)) {
                      case 'n' -> pick(NUMBERS);
                      case 'l' -> pick(LISTS);
                      case 'd' -> pick(DICTS);
                      case 's' -> pick(SMALL);
                      default -> expression(1);
                    }));
  }

  private String block(int depth, int most) {
    StringBuilder out = new StringBuilder();
    for (int count = 1 + random.nextInt(most); count > 0; count--) {
      out.append(statement(depth)).append('\n');
    }
    return out.toString();
  }

  private String statement(int depth) {
    if (yields && chance(4)) {
      return filled(pick(Fixtures.YIELDS));
    }
    int kind = random.nextInt(15);
    if (kind >= 12) {
      return filled(pick(kind == 12 && !closed ? Fixtures.BUILT_TEXT : fixtures));
    }
    if (kind < 3 && depth > 0) {
      return control(depth - 1);
    }
    if (kind == 3 && !closed) {
      return opaque();
    }
    return kind < 8 ? arithmetic() : aggregate();
  }

  private String arithmetic() {
    String variable = pick(NUMBERS);
    return switch (random.nextInt(14)) {
      case 0 -> "incr %s %s".formatted(pick(List.of("a", "b", "c", "g", "::g")), pick(SMALL));
      case 1 -> "set %s $%s".formatted(variable, pick(NUMBERS));
      case 2 -> "set %s %s".formatted(variable, chance(3) ? pick(AWKWARD) : pick(SMALL));
      case 3 ->
          "if {[info exists t]} {set %s $t; unset t} else {set t [expr {$a + 1}]}"
              .formatted(variable);
      case 4 ->
          "set e([expr {$b > 2}]) $%s; set %s $e([expr {$b > 2}])"
              .formatted(pick(NUMBERS), variable);
      case 5 ->
          loops > 0
              ? "if {%s} %s".formatted(expression(1), pick(List.of("break", "continue")))
              : "incr u";
      case 6 -> "set %s [expr {int(%s) & 0xffffffff}]".formatted(variable, expression(2));
      case 7 ->
          "set %s [expr {($a * 6364136223846793005 + ($b << 40) ^ $c) & 0xffffff}]"
              .formatted(variable);
      case 8 ->
          "set %s [expr {(%s >> %d) & %s}]"
              .formatted(
                  variable, expression(2), random.nextInt(66), pick(List.of("31", "0xffffffff")));
      default -> "set %s [tame [expr {%s}]]".formatted(variable, expression(2));
    };
  }

  private String aggregate() {
    String list = pick(LISTS);
    String dict = pick(DICTS);
    String number = "$" + pick(NUMBERS);
    return switch (random.nextInt(13)) {
      case 0 -> "lappend %s %s".formatted(list, number);
      case 1, 2 ->
          "lset %s %s %s"
              .formatted(
                  list,
                  pick(List.of("0", "3", "end", "end-1", "[expr {[llength $l] % 9}]")),
                  number);
      case 3 -> "set %s $%s".formatted(list, pick(LISTS));
      case 4 -> "set %s [grown $%s %s]".formatted(list, pick(LISTS), number);
      case 5 -> "dict set %s k[expr {[llength $l] %% 20}] %s".formatted(dict, number);
      case 6 -> "set %s $%s".formatted(dict, pick(DICTS));
      case 7 -> "dict incr %s n; dict unset %s k%d".formatted(dict, dict, 14 + random.nextInt(4));
      case 8 -> "dict set %s whole $%s".formatted(dict, list);
      case 9 -> "dict lappend %s whole %s".formatted(dict, number);
      case 10 -> "append s [string index %s 0] ,".formatted(number);
      case 11 -> "lassign $%s %s %s".formatted(list, pick(NUMBERS), pick(NUMBERS));
      default ->
          "set n [list $l $m]; lset n 1 2 %s; set %s [lindex $n %d]"
              .formatted(number, list, random.nextInt(2));
    };
  }

  private String opaque() {
    String variable = pick(NUMBERS);
    return switch (random.nextInt(10)) {
      case 0, 1 -> "bump %s %s".formatted(variable, pick(SMALL));
      case 2 -> "twice {%s}".formatted(chance(2) ? arithmetic() : aggregate());
      case 3 -> "eval {%s}".formatted(aggregate());
      case 4 ->
          "if {$a > 3} {trace add variable %s %s hit}"
              .formatted(pick(List.of(variable, "::g", "l")), pick(List.of("write", "unset")));
      case 5 ->
          "if {$a == 4} {proc step {x {by 2} args} {expr {$x * %s}}}"
              .formatted(pick(List.of("$by", "0.5")));
      case 6 -> loops > 0 ? "if {%s} stop".formatted(expression(1)) : "state";
      case 7 -> "state";
      case 8 -> "if {$a == 5} {proc size {value} {upvar 1 b b; set b 0.25; return 3}}";
      default -> "regexp {\\d} $%s %s".formatted(pick(NUMBERS), variable);
    };
  }

  private String control(int depth) {
    String counter = "i" + counters++;
    return switch (random.nextInt(11)) {
      case 9 ->
          "dict update %s x %s whole t {\n%s}"
              .formatted(pick(DICTS), pick(NUMBERS), block(depth, 3));
      case 10 -> "dict set q b $a; dict with q {\n%s}".formatted(block(depth, 3));
      case 0, 1 ->
          "for {set %s 0} {$%s < %d} {incr %s} {\n%s}"
              .formatted(counter, counter, 2 + random.nextInt(5), counter, loopBody(depth));
      case 2 ->
          "foreach %s [lrange $%s 0 3] {\n%s}"
              .formatted(chance(2) ? pick(NUMBERS) : "{a c}", pick(LISTS), loopBody(depth));
      case 3 ->
          "set m [concat [lmap %s {1 2 3 4} {\n%sset a}] [lrange $m 0 12]]"
              .formatted(counter, loopBody(depth));
      case 4 ->
          "if {%s} {\n%s} else {\n%s}".formatted(expression(1), block(depth, 3), block(depth, 2));
      case 5 ->
          "switch -- $%s {\n1 - 2 {\n%s} 3 {\n%s} default {\n%s}\n}"
              .formatted(pick(NUMBERS), block(depth, 2), block(depth, 2), block(depth, 2));
      case 6 -> "append s [catch {\n%sif {$a > 4} {error $b}\n}]".formatted(block(depth, 3));
      case 7 ->
          "try {\n%sif {$a == 3} {return $b}\n} on error {} {\n%s} finally {append s f}"
              .formatted(block(depth, 3), block(depth, 2));
      default ->
          "dict for {key value} $%s {\nappend s [string length $key]\n%s}"
              .formatted(pick(DICTS), loopBody(0));
    };
  }

  private String loopBody(int depth) {
    loops++;
    String body = block(depth, 4);
    loops--;
    return body;
  }

  private String expression(int depth) {
    if (depth == 0) {
      return operand();
    }
    String left = expression(depth - 1);
    String right = expression(random.nextInt(depth));
    return switch (random.nextInt(14)) {
      case 0 ->
          "%s(%s)"
              .formatted(pick(List.of("abs", "int", "wide", "double", "round", "entier")), left);
      case 1 -> "(%s(%s, %s) + 0)".formatted(pick(List.of("min", "max")), left, right);
      case 2 -> "(%s ? %s : %s)".formatted(left, right, operand());
      case 3 -> "%s(%s)".formatted(pick(List.of("-", "~", "!")), left);
      case 4 -> "(%s %s %d)".formatted(left, pick(List.of("<<", ">>")), random.nextInt(66));
      case 5 -> "((%s) ** %d)".formatted(left, 2 * random.nextInt(2));
      default -> "(%s %s %s)".formatted(left, pick(OPERATORS), right);
    };
  }

  private String operand() {
    return switch (random.nextInt(16)) {
      case 0, 1, 2 -> pick(SMALL);
      case 3 -> chance(2) ? pick(AWKWARD) : "$g";
      case 4 -> "[lindex $%s %d]".formatted(pick(LISTS), random.nextInt(4));
      case 5 -> "[size $%s]".formatted(pick(LISTS));
      case 6 -> "[step $%s%s]".formatted(pick(NUMBERS), pick(List.of("", " 2", " $b 0 0")));
      case 7 -> procedure > 0 && loops == 0 && chance(2) ? "[f0 $a $b]" : "[dict size $p]";
      case 8 -> chance(2) ? "[incr c]" : "$d";
      default -> "$" + pick(NUMBERS.subList(0, 3));
    };
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
