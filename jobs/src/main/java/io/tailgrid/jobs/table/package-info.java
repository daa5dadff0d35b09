/** Finds the header and the rows in Parquet, CSV and xlsx files, however they were saved. */
package io.tailgrid.jobs.table;
