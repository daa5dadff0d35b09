/** Reading tables, and turning their rows into positions, factors, history and covariances. */
package io.tailgrid.jobs.input;
