/** Keeps scripts within their time and memory. Uses nothing else in the project. */
@NullMarked
package org.cloverfield.runtime.limit;

import org.jspecify.annotations.NullMarked;
