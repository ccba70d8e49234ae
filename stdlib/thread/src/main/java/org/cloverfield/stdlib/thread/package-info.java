/**
 * The Thread package: {@code thread::}, {@code tsv::} and {@code tpool::}. Its threads are made as
 * tasks are, and only parcels and strings cross between them. It is reached only as a service.
 */
@NullMarked
package org.cloverfield.stdlib.thread;

import org.jspecify.annotations.NullMarked;
