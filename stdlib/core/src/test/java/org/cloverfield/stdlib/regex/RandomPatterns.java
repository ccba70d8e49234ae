package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes small patterns and texts over few letters, so that they often match in several ways. */
final class RandomPatterns {
  private static final String[] ATOMS = {
    "a", "a", "a", "b", "b", "c", ".", ".", "[ab]", "[^a]", "\\w", "\\W", "\\s", "é", "B", "\\n"
  };
  private static final String[] ANCHORS = {"^", "$", "\\A", "\\Z", "\\m", "\\M", "\\y", "\\Y"};
  private static final String[] QUANTIFIERS = {
    "*", "*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{1,1}", "{1}", "{0,3}"
  };
  private static final String[] OPTIONS = {"(?i)", "(?n)", "(?p)", "(?w)"};
  private static final String[] FLAVORS = {"", "", "", "(?b)", "(?e)", "(?x)", "(?bx)", "***:"};
  private static final String[] FRAGMENTS =
      ("a b 1 2 0 - - , ^ $ . * + ? | ( ( ) ) [ [ ] ] { } \\ \\ \\( \\) \\{ \\} (?: (?= (?! (?# #"
              + " [: :] [. .] [= =] [:alpha:] [[:<:]] {1,2} {0} \\d \\W \\y \\1 \\x4 \\< space \n"
              + " \t [a-c] [^ \\e \\12")
          .split(" ");

  private final Random random;
  private final List<Integer> closedGroups = new ArrayList<>();
  private int openedGroups;
  private boolean backrefs;
  private boolean groupless;

  RandomPatterns(long seed) {
    random = new Random(seed);
  }

  /** Returns a valid pattern. */
  String pattern(boolean withBackrefs) {
    backrefs = withBackrefs;
    closedGroups.clear();
    openedGroups = 0;
    String options = random.nextInt(5) == 0 ? pick(OPTIONS) : "";
    // tclsh can loop for ever when a back-reference rejects an empty match.
    return options + (backrefs ? ".(?:" + branch(2, true) + ")" : alternatives(2, true));
  }

  /** Returns pieces of syntax in any order, which seldom make a valid pattern. */
  String jumble() {
    StringBuilder pattern = new StringBuilder(pick(FLAVORS));
    for (int n = random.nextInt(6); n >= 0; n--) {
      pattern.append(pick(FRAGMENTS));
    }
    return pattern.toString();
  }

  String text(String letters, int maxLength) {
    StringBuilder text = new StringBuilder();
    for (int n = random.nextInt(maxLength + 1); n > 0; n--) {
      text.append(letters.charAt(random.nextInt(letters.length())));
    }
    return text.toString();
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  private String alternatives(int depth, boolean capturing) {
    if (random.nextInt(4) != 0) {
      return branch(depth, capturing);
    }
    // tclsh keeps what an alternative captured before a back-reference failed it, and this does
    // not.
    boolean before = groupless;
    groupless = backrefs;
    String first = branch(depth, capturing);
    groupless = before;
    return first + "|" + alternatives(depth, capturing);
  }

  private String branch(int depth, boolean capturing) {
    StringBuilder branch = new StringBuilder();
    for (int n = random.nextInt(15) == 0 ? 0 : 1 + random.nextInt(depth + 2); n > 0; n--) {
      branch.append(item(depth, capturing));
    }
    return branch.toString();
  }

  private String item(int depth, boolean capturing) {
    int kind = random.nextInt(24);
    if (kind == 0) {
      return pick(ANCHORS);
    }
    if (kind == 1 && depth > 0) {
      return (random.nextBoolean() ? "(?=" : "(?!") + alternatives(depth - 1, false) + ")";
    }
    String atom = atom(depth, capturing);
    if (random.nextBoolean()) {
      return atom;
    }
    return atom + pick(QUANTIFIERS) + (random.nextInt(4) == 0 ? "?" : "");
  }

  private String atom(int depth, boolean capturing) {
    int kind = random.nextInt(10);
    if (kind < 3 && depth > 0 && capturing && !groupless && openedGroups < 9) {
      int number = ++openedGroups;
      String group = "(" + alternatives(depth - 1, true) + ")";
      closedGroups.add(number);
      return group;
    }
    if (kind == 3 && depth > 0) {
      return "(?:" + alternatives(depth - 1, capturing) + ")";
    }
    if (kind > 6 && backrefs && capturing && !closedGroups.isEmpty()) {
      return "\\" + closedGroups.get(random.nextInt(closedGroups.size()));
    }
    return pick(ATOMS);
  }

  private String pick(String[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
