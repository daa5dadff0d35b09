/** A user's SQL on the result tables, and the printing of its rows. */
package io.tailgrid.jobs.query;
