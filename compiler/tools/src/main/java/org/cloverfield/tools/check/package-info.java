/** {@code clover check}: finds faults without running anything. Uses the survey and the reports. */
@NullMarked
package org.cloverfield.tools.check;

import org.jspecify.annotations.NullMarked;
