/** The command line, and one small class for each job. */
package io.tailgrid.jobs.command;
