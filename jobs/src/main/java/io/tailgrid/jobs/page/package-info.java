/** What each job's report shows. */
package io.tailgrid.jobs.page;
