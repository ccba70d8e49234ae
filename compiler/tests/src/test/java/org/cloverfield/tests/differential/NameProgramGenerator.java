package org.cloverfield.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes Tcl programs whose hot loops use names while the meanings of those names change. A change
 * is made in the loop itself, or by {@code tick}, which the callees of every {@link NameTheme} call
 * in the middle of their work. The same seed gives the same program. Each statement has lines of
 * its own.
 */
final class NameProgramGenerator {
  private static final int ROUNDS = 9;
  private static final int TURNS = 4;

  /** Rounds in which nothing changes, so that there is compiled code to disturb. */
  private static final int QUIET_ROUNDS = 2;

  private static final Pattern CHOICE = Pattern.compile("@<([^>]*)>");

  private static final String PRELUDE =
      """
      set log {}; set traces {}; set round 0; set ticks 0; set due 0; set changes {}; set hits 0; set errorCode NONE
      proc show {args} {append ::log $args \\n}
      proc hit {args} {incr ::hits}
      proc tick {} {if {[incr ::ticks] == $::due} {change}}
      proc change {} {set ::changes [lassign $::changes script]; show changed [catch {uplevel #0 $script}]}
      namespace eval ::app::in {}; set errorCode NONE
      oo::class create Runner {self export createWithNamespace}
      """;

  private final Random random;
  private final List<NameTheme> themes = new ArrayList<>();
  private int versions;

  private NameProgramGenerator(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    themes.add(NameTheme.ALL.get(Math.floorMod(seed, NameTheme.ALL.size())));
    NameTheme second = pick(NameTheme.ALL);
    if (chance(3) && !themes.contains(second)) {
      themes.add(second);
    }
  }

  /** A program that leaves its results in {@code log}, and its errors' traces in {@code traces}. */
  static String generate(long seed) {
    return new NameProgramGenerator(seed).program();
  }

  private String program() {
    StringBuilder out = new StringBuilder(PRELUDE);
    themes.forEach(theme -> out.append(filled(theme.setup())));
    for (int count = 0; count < ROUNDS; count++) {
      out.append("lappend changes {%s}\n".formatted(change()));
    }
    StringBuilder calls = new StringBuilder();
    for (int number = random.nextInt(2); number >= 0; number--) {
      calls.append(
          "if {[catch {%s} r] == 1} {lappend traces $errorInfo $errorCode}; show $r\n"
              .formatted(defineHotCode("hot" + number, out)));
    }
    out.append("for {set round 1} {$round <= %d} {incr round} {\n".formatted(ROUNDS));
    out.append(
        "if {$round > %d} {set due [expr {$ticks + 1 + $round %% %d}]}\n"
            .formatted(QUIET_ROUNDS, 2 + random.nextInt(4)));
    out.append(calls);
    out.append("if {$due > $ticks} change\n");
    return out.append("}\nshow $ticks $hits\n").toString();
  }

  /** Adds the definition of some hot code to the program, and returns the script that runs it. */
  private String defineHotCode(String name, StringBuilder out) {
    String home = pick(List.of("", "::app", "::app", "::app::in"));
    String body =
        "set own 0; set k a\nfor {set i 0} {$i < %d} {incr i} {\n%s}\nreturn $own\n"
            .formatted(TURNS, statements());
    // A change may delete the home, and the code with it.
    String remake = "namespace eval ::app::in {}; ";
    switch (random.nextInt(8)) {
      case 0 -> {
        out.append("set %s [list n {\n%s} {%s}]\n".formatted(name, body, home));
        return remake + "apply $%s $round".formatted(name);
      }
      case 1 -> {
        // Messages may name the namespace, and a generated name would differ from tclsh's.
        out.append("Runner createWithNamespace %1$s ::%1$sHome\n".formatted(name));
        out.append("oo::objdefine %s method run {n} {\n%s}\n".formatted(name, body));
        return name + " run $round";
      }
      default -> {
        String path = home + "::" + name;
        out.append("set %s {\n%s}\n".formatted(name, body));
        return remake
            + "if {[info procs %1$s] eq {}} {proc %1$s {n} $%2$s}; %3$s%1$s $round"
                .formatted(path, name, chance(6) ? "coroutine running " : "");
      }
    }
  }

  private String statements() {
    StringBuilder out = new StringBuilder();
    for (int count = 2 + random.nextInt(4); count > 0; count--) {
      out.append(use()).append('\n');
      if (chance(4)) {
        out.append(
            "if {$n == %d && $i == %d} {%s}\n"
                .formatted(
                    lateRound(),
                    random.nextInt(TURNS),
                    chance(3) ? "change" : "show [catch {%s}]".formatted(change())));
      }
    }
    return out.toString();
  }

  private String use() {
    String script = filled(pick(pick(themes).uses()));
    return switch (random.nextInt(8)) {
      case 0 -> "show [%s]".formatted(script);
      case 1 -> "if {$n >= %d} {show [catch {%s} r] $r}".formatted(lateRound(), script);
      case 2 -> "try {show [%s]} on error r {show $r}".formatted(script);
      // With no call of show, the loop may stay free of anything opaque.
      case 3, 4 -> "catch {%s} r; append own , $r".formatted(script);
      default -> "show [catch {%s} r] $r".formatted(script);
    };
  }

  private String change() {
    return filled(pick(pick(themes).changes()));
  }

  private int lateRound() {
    return QUIET_ROUNDS + 1 + random.nextInt(ROUNDS - QUIET_ROUNDS);
  }

  private String filled(String template) {
    return CHOICE
        .matcher(template.replace("@v", Integer.toString(100 * ++versions)))
        .replaceAll(
            found -> Matcher.quoteReplacement(pick(List.of(found.group(1).split("\\|", -1)))));
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
