/** Paths and file systems: local, HDFS or an object store alike. */
package io.tailgrid.jobs.files;
