/** Where shocks come from: history replayed, or draws from an estimated distribution. */
package io.tailgrid.engine.scenario;
