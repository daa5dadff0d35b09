/** Spark: starting it, and running simulations on its executors. */
package io.tailgrid.jobs.grid;
