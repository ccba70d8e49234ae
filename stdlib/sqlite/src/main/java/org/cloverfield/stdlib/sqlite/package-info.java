/**
 * The {@code sqlite3} package, on the SQLite library that Xerial's driver carries. It is reached
 * only as a service.
 */
@NullMarked
package org.cloverfield.stdlib.sqlite;

import org.jspecify.annotations.NullMarked;
