package org.cloverfield.stdlib.dom.read;

import com.ctc.wstx.util.SymbolTable;
import org.cloverfield.runtime.limit.Checkpoint;

/**
 * The parser's table of names, which lets a time limit stop it. Looking up a name is all that it
 * can be seen to do while it expands entities that give no text.
 */
final class CountingSymbols extends SymbolTable {
  private static final int LOOKUP_COST = 64;

  private long spent;

  CountingSymbols() {
    super(true); // It must intern, since the parser compares a DTD's keywords by identity.
  }

  @Override
  public String findSymbol(char[] buffer, int start, int length, int hash) {
    spent = Checkpoint.spend(spent, LOOKUP_COST + length);
    return super.findSymbol(buffer, start, length, hash);
  }
}
