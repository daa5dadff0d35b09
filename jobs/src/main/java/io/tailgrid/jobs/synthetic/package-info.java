/**
 * Made-up markets and banks, for the sample and for load tests. The same seed gives the same data.
 */
package io.tailgrid.jobs.synthetic;
