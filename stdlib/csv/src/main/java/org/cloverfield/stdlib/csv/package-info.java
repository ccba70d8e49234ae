/** CSV files as sequences of lists or dicts, on FastCSV. */
@NullMarked
package org.cloverfield.stdlib.csv;

import org.jspecify.annotations.NullMarked;
