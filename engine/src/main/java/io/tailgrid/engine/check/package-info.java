/** Telling people what is wrong: problems stop a run, findings are reported with its results. */
package io.tailgrid.engine.check;
