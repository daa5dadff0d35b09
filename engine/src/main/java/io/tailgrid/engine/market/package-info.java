/** Risk factors, their history on a common calendar, and today's curves and exchange rates. */
package io.tailgrid.engine.market;
