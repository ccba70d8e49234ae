/**
 * The {@code java} package: Java's classes and objects, as scripts see them. Of the library it uses
 * only {@code interps}, to refuse safe interpreters. Only {@code Linker} uses {@code jdk.dynalink}.
 */
@NullMarked
package org.cloverfield.stdlib.jvm;

import org.jspecify.annotations.NullMarked;
