package org.cloverfield.stdlib.dom.xslt;

/** Gives the stylesheet compiler the only classes whose methods a stylesheet may call. */
final class BridgeLoader extends ClassLoader {
  private static final String EXSLT = "com.sun.org.apache.xalan.internal.lib.Exslt";

  BridgeLoader() {
    super(null);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.equals(Bridge.class.getName())) {
      return Bridge.class;
    }
    if (name.startsWith(EXSLT)) {
      return super.loadClass(name, resolve);
    }
    throw new ClassNotFoundException(name);
  }
}
