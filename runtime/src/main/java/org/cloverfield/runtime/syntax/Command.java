package org.cloverfield.runtime.syntax;

import java.util.List;

/** One or more words. The span is the text that {@code errorInfo} quotes. */
public record Command(List<Word> words, int start, int end) {}
