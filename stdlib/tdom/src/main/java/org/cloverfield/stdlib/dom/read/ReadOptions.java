package org.cloverfield.stdlib.dom.read;

import org.jspecify.annotations.Nullable;

/** How to read a document. Not every reader has a use for every field. */
public final class ReadOptions {
  public static final int DEFAULT_JSON_DEPTH = 2000;

  /** When the external parts of a DTD are read. */
  public enum ExternalDtd {
    ALWAYS,
    NEVER,
    NOTSTANDALONE
  }

  public boolean keepEmpties;
  public boolean keepCdata;
  public boolean ignoreNamespaces;
  public boolean forest;
  public boolean storePositions;
  public String baseUri = "";

  public @Nullable Resolver resolver;
  public boolean useForeignDtd;
  public ExternalDtd externalDtd = ExternalDtd.ALWAYS;

  /** Entities may make a document this long, or so many times its own length if that is more. */
  public long freeExpansion = 8L << 20;

  public double amplification = 100;

  public @Nullable Runnable feedback;
  public int feedbackAfter;

  public @Nullable String jsonRoot;
  public int jsonDepth = DEFAULT_JSON_DEPTH;
}
