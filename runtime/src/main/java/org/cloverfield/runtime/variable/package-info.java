/**
 * Variables, arrays, links, traces and the places inside values that references name. Uses values
 * and their operations; knows nothing of frames or commands.
 */
@NullMarked
package org.cloverfield.runtime.variable;

import org.jspecify.annotations.NullMarked;
