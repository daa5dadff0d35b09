/** Settings: read from HOCON and the command line, checked, and written back for a rerun. */
package io.tailgrid.jobs.config;
