/** A web server and client, on the JDK's. */
@NullMarked
package org.cloverfield.stdlib.web;

import org.jspecify.annotations.NullMarked;
