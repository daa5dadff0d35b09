/** Single scenarios: made up, replayed from history, or sought for the loss that they cause. */
package io.tailgrid.engine.stress;
