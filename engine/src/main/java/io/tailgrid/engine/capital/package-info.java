/** Regulatory and economic capital, and limits. Every rate comes from a rule set. */
package io.tailgrid.engine.capital;
