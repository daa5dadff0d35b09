/** Measures Tailgrid's speed beside that of other ways to get the same answer. */
package io.tailgrid.bench;
