package org.cloverfield.stdlib.regex;

import java.util.List;
import java.util.Set;

/**
 * A parsed pattern.
 *
 * @param lookaheads the bodies of the lookahead constraints, inner ones first
 * @param sets every set of characters that the pattern uses
 * @param anchors every anchor that the pattern uses
 * @param ignoresCase whether case is ignored, once embedded options have had their say
 */
record Syntax(
    Node root,
    int groupCount,
    List<Node> lookaheads,
    Set<CharSet> sets,
    Set<Anchor> anchors,
    Set<Trait> traits,
    boolean ignoresCase) {}
