/** The parts of a report, and their rendering as one HTML file. Templates escape all text. */
package io.tailgrid.jobs.html;
