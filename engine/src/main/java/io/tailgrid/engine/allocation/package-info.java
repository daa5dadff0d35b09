/** The weights of least risk. */
package io.tailgrid.engine.allocation;
