package org.cloverfield.stdlib.dom.xslt;

/** An instruction, or a sequence of them, ready to run. */
interface Action {
  void run(Focus focus, ResultTree out);
}
