package io.tailgrid.jobs.table;

import java.io.IOException;

/** The unpacked content of a file, which can be read many times. */
@FunctionalInterface
interface Bytes {
  MeteredStream open() throws IOException;
}
