/** The program that spark-submit runs. */
package io.tailgrid.jobs;
