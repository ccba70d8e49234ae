/** JMH benchmarks of the engine's parts, and the comparison of whole programs with tclsh. */
@NullMarked
package org.cloverfield.bench;

import org.jspecify.annotations.NullMarked;
