/** The result tables: their columns, their Parquet files, and the commit that makes a run exist. */
package io.tailgrid.jobs.lake;
