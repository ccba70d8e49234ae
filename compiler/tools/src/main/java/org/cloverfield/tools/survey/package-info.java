/**
 * Reads programs without running them: which words are scripts, expressions or variables, and what
 * is defined. Uses the parser, and an interpreter for its list of built-ins.
 */
@NullMarked
package org.cloverfield.tools.survey;

import org.jspecify.annotations.NullMarked;
