/** Trades as plain data, the claims that they break into, and the books that hold them. */
package io.tailgrid.engine.portfolio;
