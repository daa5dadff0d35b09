/** How people spell numbers and dates, and what a whole column tells of its own spelling. */
package io.tailgrid.jobs.cell;
