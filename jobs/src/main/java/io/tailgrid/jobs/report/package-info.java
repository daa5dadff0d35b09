/** What people see: progress, warnings and results on the terminal. */
package io.tailgrid.jobs.report;
