/**
 * What the {@code tdbc} packages need from Java: reading SQL, shaping rows and calling JDBC. Their
 * classes are scripts, so that other drivers can extend them. It is reached only as a service.
 */
@NullMarked
package org.cloverfield.stdlib.tdbc;

import org.jspecify.annotations.NullMarked;
